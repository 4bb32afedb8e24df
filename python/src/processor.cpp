// The module fairk._processor. It holds no vector code, so that it can say which of the others is
// safe to load.
#include <Python.h>

#include <initializer_list>
#include <string>

namespace {

struct Level {
  const char* name;
  bool runs_here;
};

std::string usable_levels() {
  std::string names;
  for (const Level& level : std::initializer_list<Level>{
#include "built_levels.inc"
       }) {
    if (level.runs_here) names.append(level.name).append(" ");
  }
  return names;
}

}  // namespace

PyMODINIT_FUNC PyInit__processor() {
  static PyModuleDef definition{PyModuleDef_HEAD_INIT, "_processor", {}, 0, {}, {}, {}, {}, {}};
  PyObject* module = PyModule_Create(&definition);
  if (module != nullptr &&
      PyModule_AddStringConstant(module, "usable_levels", usable_levels().c_str()) != 0) {
    Py_CLEAR(module);
  }
  return module;
}
