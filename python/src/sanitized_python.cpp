// Python's interpreter, linked with a sanitizer's runtime, which a sanitized module needs to find
// in its process from the start.

#include <Python.h>

int main(int argc, char** argv) { return Py_BytesMain(argc, argv); }
