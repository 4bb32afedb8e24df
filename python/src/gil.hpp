// Work in C++ runs without the interpreter's lock. It takes the lock back to call Python, and ten
// times a second to run signal handlers, so that Ctrl-C ends it.
#pragma once

#include <functional>

namespace fairk::python {

/// Throws what the work throws, or what Python raised in the course of it.
void without_gil(const std::function<void()>& work);

/// For use inside that work, on its thread.
void with_gil(const std::function<void()>& call);

}  // namespace fairk::python
