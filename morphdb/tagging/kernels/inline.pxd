# The C of inline.py, which is compiled into each kernel that uses it.

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define morphdb_prefetch(address) __builtin_prefetch(address)
    #define morphdb_lowest_bit(bits) __builtin_ctzll(bits)
    #define morphdb_highest_bit(bits) (63 - __builtin_clzll(bits))
    #else
    #define morphdb_prefetch(address) ((void)0)
    static inline int morphdb_lowest_bit(unsigned long long bits) {
        int number = 0;
        while (!(bits >> number & 1)) number++;
        return number;
    }
    static inline int morphdb_highest_bit(unsigned long long bits) {
        int number = 0;
        while (bits >>= 1) number++;
        return number;
    }
    #endif

    #define morphdb_data(view) ((void *)(view).data)
    #define morphdb_fill(items, at, item) PyList_SET_ITEM(items, at, Py_NewRef(item))

    static inline unsigned long long morphdb_mix(unsigned long long code, unsigned long long item) {
        code = (code + item + 1) * 0x9E3779B97F4A7C15ULL;
        return code ^ (code >> 31);
    }

    static inline unsigned long long morphdb_hash(PyObject *text, Py_ssize_t start, Py_ssize_t end) {
        unsigned long long code = 0;
        for (Py_ssize_t i = start; i < end; i++) code = morphdb_mix(code, PyUnicode_READ_CHAR(text, i));
        return code;
    }

    #define morphdb_expect_item(items, at) morphdb_prefetch(PyList_GET_ITEM(items, at))

    static inline PyObject *morphdb_tuple(PyObject *type, PyObject **items, int count) {
        /* Never tracked by the collector: strings and numbers form no cycles. */
        PyObject *made = (PyObject *)PyObject_GC_NewVar(PyTupleObject, (PyTypeObject *)type, count);
        if (made == NULL) return NULL;
        for (int i = 0; i < count; i++) PyTuple_SET_ITEM(made, i, Py_NewRef(items[i]));
    #if PY_VERSION_HEX >= 0x030E0000
        ((PyTupleObject *)made)->ob_hash = -1;
    #endif
        return made;
    }

    static inline PyObject *morphdb_token(
        PyObject *type, PyObject *text, PyObject *start, PyObject *end, PyObject *pos, PyObject *empty
    ) {
        PyObject *items[] = {text, start, end, pos, empty, Py_None, empty, Py_None};
        return morphdb_tuple(type, items, 8);
    }

    static inline PyObject *morphdb_term(PyObject *type, PyObject *text, PyObject *start, PyObject *end) {
        PyObject *items[] = {text, start, end};
        return morphdb_tuple(type, items, 3);
    }

    static inline PyObject *morphdb_text(const int *points, Py_ssize_t size) {
        int bits = 0;
        for (Py_ssize_t i = 0; i < size; i++) bits |= points[i];
        if (bits < 0x100 || bits > 0xFFFF) return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, points, size);
        PyObject *made = PyUnicode_New(size, 0xFFFF);
        for (Py_ssize_t i = 0; made != NULL && i < size; i++) PyUnicode_2BYTE_DATA(made)[i] = (Py_UCS2)points[i];
        return made;
    }
    """
    unsigned long long mix "morphdb_mix" (unsigned long long code, unsigned long long item) noexcept nogil
    int lowest_bit "morphdb_lowest_bit" (unsigned long long bits) noexcept nogil
    int highest_bit "morphdb_highest_bit" (unsigned long long bits) noexcept nogil
    int char_at "(int)PyUnicode_READ_CHAR" (object text, Py_ssize_t at) noexcept nogil
    unsigned long long hash_span "morphdb_hash" (object text, Py_ssize_t start, Py_ssize_t end) noexcept
    void expect_item "morphdb_expect_item" (object items, Py_ssize_t at) noexcept
    void prefetch "morphdb_prefetch" (const void *address) noexcept nogil
    object new_token "morphdb_token" (object type, object text, object start, object end, object pos, object empty)
    object new_term "morphdb_term" (object type, object text, object start, object end)
    int *ints_of "morphdb_data" (const int[::1] view) noexcept nogil
    unsigned char *bytes_of "morphdb_data" (const unsigned char[::1] view) noexcept nogil
    list unfilled "PyList_New" (Py_ssize_t size)
    void fill "morphdb_fill" (object items, Py_ssize_t at, object item) noexcept
    str text_at "morphdb_text" (const int *points, Py_ssize_t size)

cdef inline str new_text(const int *points, Py_ssize_t start, Py_ssize_t end):
    return text_at(&points[start], end - start)

cdef inline unsigned long long hash_items(int[::1] items, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    cdef unsigned long long code = 0
    cdef Py_ssize_t i
    for i in range(start, end):
        code = mix(code, items[i])
    return code
