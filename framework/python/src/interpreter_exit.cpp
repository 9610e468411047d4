// Once the interpreter is exiting, CPython before 3.14 ends a daemon thread that asks for the GIL with pthread_exit.
// That unwinds the stack, and our destructors would then use Python without the GIL, or abort. So the linker sends this
// module's calls that can wait for the GIL through here (--wrap, in CMakeLists.txt), and such a thread sleeps until the
// process ends, as it does from 3.14 on.
#include <Python.h>
#include <unistd.h>

namespace {

[[noreturn]] void sleep_until_the_process_ends() {
    while (true) pause();
}

// No C++ exception comes out of CPython, so only the end of the thread keeps a call from returning.
class CallIntoPython {
public:
    ~CallIntoPython() {
        if (!returned_ && Py_IsInitialized() == 0) sleep_until_the_process_ends();
    }

    template <class Result> Result returned(Result result) {
        returned_ = true;
        return result;
    }

private:
    bool returned_ = false;
};

} // namespace

#define EAGLEOPT_WRAP(name, parameters, arguments)                                                                     \
    extern "C" decltype(name) __real_##name;                                                                           \
    extern "C" PyObject* __wrap_##name parameters { return CallIntoPython().returned(__real_##name arguments); }

#define EAGLEOPT_WRAP_VOID(name, Parameter)                                                                            \
    extern "C" decltype(name) __real_##name;                                                                           \
    extern "C" void __wrap_##name(Parameter argument) {                                                                \
        CallIntoPython call;                                                                                           \
        __real_##name(argument);                                                                                       \
        call.returned(true);                                                                                           \
    }

#if PY_VERSION_HEX >= 0x030B0000
EAGLEOPT_WRAP(PyObject_Vectorcall, (PyObject * f, PyObject* const* args, size_t count, PyObject* names),
              (f, args, count, names))
#endif
EAGLEOPT_WRAP(PyObject_VectorcallMethod, (PyObject * name, PyObject* const* args, size_t count, PyObject* names),
              (name, args, count, names))
EAGLEOPT_WRAP(PyObject_GetAttr, (PyObject * object, PyObject* name), (object, name))
EAGLEOPT_WRAP(PyObject_Str, (PyObject * object), (object))
EAGLEOPT_WRAP(PyIter_Next, (PyObject * iterator), (iterator))
EAGLEOPT_WRAP(PyOS_FSPath, (PyObject * path), (path))
EAGLEOPT_WRAP(PyImport_ImportModule, (const char* name), (name))
EAGLEOPT_WRAP_VOID(_Py_Dealloc, PyObject*)
EAGLEOPT_WRAP_VOID(PyEval_RestoreThread, PyThreadState*)
EAGLEOPT_WRAP_VOID(PyGILState_Release, PyGILState_STATE)

extern "C" decltype(PyGILState_Ensure) __real_PyGILState_Ensure;
extern "C" PyGILState_STATE __wrap_PyGILState_Ensure() {
    // A thread with no state would get one from an interpreter that may be gone.
    if (Py_IsInitialized() == 0 && PyGILState_GetThisThreadState() == nullptr) sleep_until_the_process_ends();
    return CallIntoPython().returned(__real_PyGILState_Ensure());
}
