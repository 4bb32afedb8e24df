#include "gil.hpp"

#include <pybind11/pybind11.h>
#include <unistd.h>
#include <chrono>
#include <exception>
#include <utility>

#include "fairk/proofs/detail/memory.hpp"

namespace fairk::python {
namespace {

/// The error waits in Python's state of the thread. This is no std::exception, as a judge would
/// take one of those for a fault of what it is testing.
struct PythonRaised {};

thread_local PyThreadState* released_state = nullptr;

void run_signal_handlers() {
  using Clock = std::chrono::steady_clock;
  thread_local Clock::time_point due;
  if (Clock::now() < due) return;
  with_gil([] {
    if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
  });
  due = Clock::now() + std::chrono::milliseconds(100);
}

/// Only that thread runs signal handlers.
bool on_main_thread() {
  const auto threading = pybind11::module_::import("threading");
  const pybind11::object main_ident = threading.attr("main_thread")().attr("ident");
  return main_ident.equal(threading.attr("get_ident")());
}

void release_gil(void (*on_long_work)()) {
  released_state = PyEval_SaveThread();
  detail::on_long_work = on_long_work;
}

/// Returns what `release_gil` was given.
auto take_gil() {
  try {
    PyEval_RestoreThread(released_state);
  } catch (...) {
    // The interpreter is exiting, and ends a daemon thread by unwinding it. That would free Python
    // objects without the lock, or abort. So the thread waits for the process to end.
    for (;;) pause();
  }
  return std::exchange(detail::on_long_work, nullptr);
}

/// Lets the lock change hands before an exception goes further.
std::exception_ptr failure_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const pybind11::error_already_set& error) {
    pybind11::error_already_set(error).restore();
    return std::make_exception_ptr(PythonRaised());
  } catch (const PythonRaised&) {
    return std::current_exception();
  } catch (const std::exception&) {
    return std::current_exception();
  }
  return nullptr;
}

}  // namespace

void without_gil(const std::function<void()>& work) {
  release_gil(on_main_thread() ? run_signal_handlers : nullptr);
  const std::exception_ptr failure = failure_of(work);
  take_gil();
  if (PyErr_Occurred() != nullptr) throw pybind11::error_already_set();
  if (failure) std::rethrow_exception(failure);
}

void with_gil(const std::function<void()>& call) {
  const auto on_long_work = take_gil();
  const std::exception_ptr failure = failure_of(call);
  release_gil(on_long_work);
  if (failure) std::rethrow_exception(failure);
}

}  // namespace fairk::python
