cimport cython
cimport morphdb.tagging.kernels.constants as c
from morphdb.tagging.kernels.inline cimport mix, prefetch

@cython.final
cdef class Table:
    cdef const unsigned long long[::1] slots
    cdef unsigned long long[::1] writable
    cdef unsigned char[::1] sieve
    cdef unsigned long long mask
    cdef readonly Py_ssize_t used
    cdef readonly int largest
    cdef readonly object data

    # These are compiled into each kernel that calls them.
    cdef inline Py_ssize_t find(self, unsigned long long code) noexcept nogil:
        cdef unsigned long long index = code & self.mask
        # One test, since whether a key is there cannot be foreseen, but that its slot is the first mostly can.
        while min(self.slots[index], (self.slots[index] ^ code) >> c.FINGERPRINT_SHIFT):
            index = (index + 1) & self.mask
        return index

    cdef inline int lookup(self, unsigned long long code) noexcept nogil:
        return self.slots[self.find(code)] & c.MAX_VALUE

    cdef inline void expect(self, unsigned long long code) noexcept nogil:
        prefetch(&self.slots[code & self.mask])
        prefetch(&self.slots[(code + 3) & self.mask])  # a search often runs on into the next line of the cache

    cdef inline bint may_have(self, unsigned long long code) noexcept nogil:
        cdef int byte = self.sieve[(code >> c.SIEVE_BYTE_SHIFT) & (self.sieve.shape[0] - 1)]
        return (byte >> ((code >> c.FINGERPRINT_SHIFT) & c.BIT_IN_BYTE)) & 1

    cpdef bint has_room(self, Py_ssize_t keys) noexcept
    cpdef put(self, unsigned long long code, int value)
