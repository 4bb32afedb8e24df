// The module that python/fairk/_native.py describes. Options come as the command's flags, and
// results go as its JSON, so nothing is decided here.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <span>

#include "arrays.hpp"
#include "fairk/app/detail/flags.hpp"
#include "fairk/app/fast_problem.hpp"
#include "fairk/app/methods.hpp"
#include "fairk/app/report.hpp"
#include "fairk/io/detail/verify_flags.hpp"
#include "fairk/io/error.hpp"
#include "fairk/proofs/detail/memory.hpp"
#include "fuzz/detail/stress.hpp"
#include "gil.hpp"

namespace fairk::python {
namespace {

namespace py = pybind11;

std::vector<io::Flag> flags_of(io::VerifyRequest& request) {
  return io::detail::verify_flags(request);
}

template <class Settings>
Settings settings_from(const io::FlagValues& given) {
  Settings settings;
  const std::vector<io::Flag> flags = flags_of(settings);
  for (const auto& [name, value] : given) {
    const auto flag = std::ranges::find(flags, name, &io::Flag::name);
    if (flag == flags.end()) io::refuse("there is no flag {}", name);
    flag->take(value);
  }
  return settings;
}

/// Each flag's name, and what its value is called.
template <class Settings>
std::map<std::string, std::string> flag_names() {
  Settings settings;
  std::map<std::string, std::string> names;
  for (const io::Flag& flag : flags_of(settings)) {
    if (flag.name.starts_with('-')) names[flag.name] = flag.value_name;
  }
  return names;
}

app::Remarks remarks_to(const py::function& on_remark) {
  return [&](std::string_view line) { with_gil([&] { on_remark(text_of(line)); }); };
}

/// A result, with the settings that name the files to write.
template <class Settings, class Result>
struct Run {
  Settings settings;
  std::optional<Result> result;
};
using SolveRun = Run<app::detail::SolveSettings, app::SolveResult>;
using AuditRun = Run<app::detail::AuditSettings, app::AuditResult>;

SolveRun solve(const py::handle& data, const io::FlagValues& flags, const py::function& on_remark) {
  HeldSource held(data);
  SolveRun run{settings_from<app::detail::SolveSettings>(flags), {}};
  run.settings.request.problem.path = held.name;
  app::SolveRequest request = run.settings.request;
  request.on_remark = remarks_to(on_remark);
  without_gil([&] {
    check_settings(run.settings);
    run.result = app::solve(request, app::detail::read_source(std::move(held.source), request));
  });
  return run;
}

AuditRun audit(const py::handle& data, const io::FlagValues& flags, const py::function& on_remark) {
  HeldSource held(data);
  AuditRun run{settings_from<app::detail::AuditSettings>(flags), {}};
  app::AuditRequest& request = run.settings.request;
  request.problem.path = held.name;
  without_gil([&] {
    check_settings(run.settings);
    run.result.emplace(app::audit(request, read_source(std::move(held.source), request.problem)));
  });
  for (const std::string& line : run.result->remarks) on_remark(text_of(line));
  return run;
}

py::tuple verify(const py::handle& data, const std::string& certificate,
                 const std::string& certificate_name, const io::FlagValues& flags,
                 const py::function& on_remark) {
  const HeldSource held(data);
  auto request = settings_from<io::VerifyRequest>(flags);
  request.data_path = held.name;
  request.certificate_path = certificate_name;
  io::Verification found;
  without_gil([&] { found = verify_source(held.source, certificate, request); });
  if (found.subject && found.subject->input.outdated_reading) {
    on_remark(*found.subject->input.outdated_reading);
  }
  return py::make_tuple(to_json_text(found), text_of(to_text(found)));
}

py::tuple stress(const py::function& function, const io::FlagValues& flags,
                 const py::function& on_remark) {
  auto settings = settings_from<fuzz::detail::StressSettings>(flags);
  settings.function = [&](const std::string& instance) {
    fuzz::detail::Reply reply;
    with_gil([&] {
      std::tie(reply.answer, reply.failure) =
          function(instance).cast<std::pair<std::string, std::string>>();
    });
    return reply;
  };
  fuzz::detail::StressReport report;
  without_gil([&] {
    check_settings(settings);
    report = fuzz::detail::stress(settings, {.on_remark = remarks_to(on_remark)});
  });
  return py::make_tuple(to_json_text(settings, report), text_of(to_text(settings, report)));
}

/// Reads the data as `solve` would, and gives it to `use` without the lock.
template <class Use>
void with_input(const py::handle& data, const io::FlagValues& flags, Use use) {
  HeldSource held(data);
  io::Request request = settings_from<app::detail::SolveSettings>(flags).request.problem;
  request.path = held.name;
  without_gil([&] { use(read_source(std::move(held.source), request)); });
}

/// What the reader makes of the data: the number of rows, their ids, the coordinates of the first
/// point, and the notes.
py::tuple read_data(const py::handle& data, const io::FlagValues& flags) {
  std::size_t rows = 0;
  std::vector<double> first_point;
  std::vector<std::string> ids;
  std::vector<std::string> notes;
  with_input(data, flags, [&](io::Input input) {
    rows = input.size() + input.rows.dropped.size();
    if (const auto* points = std::get_if<io::TypedPoints>(&input.data)) {
      const auto first = std::span(points->coordinates.nearest()).first(points->dimension);
      first_point.assign(first.begin(), first.end());
    }
    ids = std::move(input.rows.ids);
    notes = std::move(input.notes);
  });
  const auto texts = [](const std::vector<std::string>& lines) {
    py::list list;
    for (const std::string& line : lines) list.append(text_of(line));
    return list;
  };
  return py::make_tuple(rows, texts(ids), first_point, texts(notes));
}

/// From each point to each of these.
py::bytearray distances_to(const py::handle& data, const io::FlagValues& flags,
                           const std::vector<std::size_t>& centers) {
  std::vector<double> distances;
  with_input(data, flags, [&](const io::Input& input) {
    distances = fast::distances_to_centers(app::to_fast(input), centers);
  });
  return bytes_of(distances);
}

template <class AnyRun, class Write>
auto text_method(Write write) {
  return [write](const AnyRun& run) {
    std::string text;
    without_gil([&] { text = write(*run.result); });
    return text_of(text);
  };
}

template <class AnyRun>
py::class_<AnyRun> bind_run(py::module_& module, const char* name) {
  return py::class_<AnyRun>(module, name, py::module_local())
      .def("json", text_method<AnyRun>([](const auto& result) { return to_json_text(result); }))
      .def("text", text_method<AnyRun>([](const auto& result) { return to_text(result); }))
      .def("html", text_method<AnyRun>([](const auto& result) { return to_html(result); }))
      .def("write_outputs", [](const AnyRun& run) {
        without_gil([&] { write_outputs(run.settings, *run.result); });
      });
}

void bind_results(py::module_& module) {
  bind_run<SolveRun>(module, "SolveRun")
      .def("certificate", text_method<SolveRun>(app::certificate_text))
      .def("why_infeasible",
           [](const SolveRun& run) { return run.result->infeasible.value().what(); })
      .def("by_point", [](const SolveRun& run) {
        const fast::Result& answer = run.result->answer.value();
        return py::make_tuple(bytes_of(answer.labels), bytes_of(answer.distances),
                              bytes_of(answer.radii), bytes_of(answer.violations));
      });
  bind_run<AuditRun>(module, "AuditRun").def("passed", [](const AuditRun& run) {
    return run.result->audit.passed();
  });
}

void bind_tables(py::module_& module) {
  module.attr("version") = FAIRK_VERSION;
  module.attr("flags") = std::map<std::string, std::map<std::string, std::string>>{
      {"solve", flag_names<app::detail::SolveSettings>()},
      {"audit", flag_names<app::detail::AuditSettings>()},
      {"verify", flag_names<io::VerifyRequest>()},
      {"stress", flag_names<fuzz::detail::StressSettings>()}};
  py::list metric_names;
  for (const MetricInfo& metric : metrics) metric_names.append(metric.name);
  module.attr("metrics") = metric_names;
  py::list with_means;
  for (const app::MethodInfo& method : app::methods()) {
    if (!method.chooses_points) with_means.append(method.name);
  }
  module.attr("methods_with_means") = with_means;
}

}  // namespace
}  // namespace fairk::python

PYBIND11_MODULE(_core, module) {
  using namespace fairk::python;
  pybind11::register_local_exception_translator([](std::exception_ptr failure) {
    try {
      std::rethrow_exception(std::move(failure));
    } catch (const std::invalid_argument& error) {
      PyErr_SetObject(PyExc_ValueError, text_of(error.what()).ptr());
    }
  });
  bind_tables(module);
  bind_results(module);
  module.def("solve", solve).def("audit", audit).def("verify", verify).def("stress", stress);
  module.def("check_solve_flags", [](const fairk::io::FlagValues& flags) {
    check_settings(settings_from<fairk::app::detail::SolveSettings>(flags));
  });
  module.def("read", read_data).def("distances_to", distances_to);
  module.def("require_room", fairk::detail::require_room);
}
