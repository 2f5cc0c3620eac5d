cdef extern from *:
    """
    /* Compilers make one load of this. */
    static inline unsigned long long morphdb_eight_bytes(const unsigned char *p) {
        typedef unsigned long long wide;
        return (wide)p[0] | (wide)p[1] << 8 | (wide)p[2] << 16 | (wide)p[3] << 24
            | (wide)p[4] << 32 | (wide)p[5] << 40 | (wide)p[6] << 48 | (wide)p[7] << 56;
    }
    #define morphdb_bytes_at(block, at) morphdb_eight_bytes((const unsigned char *)(block).data + (at))
    """
    unsigned long long eight_bytes "morphdb_bytes_at" (const unsigned char[::1] block, Py_ssize_t at) noexcept

ctypedef unsigned long long ByCode[256]
