// A mypyc module runs its top level within the call that creates it, too early for Python code to
// name it __main__. It is compiled to call this instead of PyModule_Create2, so that python_loader.py can.
#include <Python.h>

PyObject *gradcheck_create_module(PyModuleDef *definition, int version) {
    PyObject *module = PyModule_Create2(definition, version);
    PyObject *adopt = PySys_GetObject("gradcheck_adopt");
    if (!module || !adopt)
        return module;
    PyObject *result = PyObject_CallFunctionObjArgs(adopt, module, NULL);
    if (!result)
        Py_CLEAR(module);
    Py_XDECREF(result);
    return module;
}
