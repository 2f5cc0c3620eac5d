# A faster `tuple.__new__(type, fields)`, whose result the collector never looks at. The fields, a tuple or a list, must
# not lead back to it.

cdef extern from *:
    """
    static inline PyObject *morphdb_record(PyObject *type, PyObject *fields) {
        Py_ssize_t count = PySequence_Fast_GET_SIZE(fields);
        PyObject *made = (PyObject *)PyObject_GC_NewVar(PyTupleObject, (PyTypeObject *)type, count);
        if (made == NULL) return NULL;
        for (Py_ssize_t i = 0; i < count; i++) PyTuple_SET_ITEM(made, i, Py_NewRef(PySequence_Fast_GET_ITEM(fields, i)));
    #if PY_VERSION_HEX >= 0x030E0000
        ((PyTupleObject *)made)->ob_hash = -1;
    #endif
        return made;
    }
    """
    object new_record "morphdb_record" (object type, object fields)
