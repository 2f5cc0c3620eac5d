cimport cython
from morphdb.compounds.kernels.linear cimport Evidence

@cython.final
cdef class Traits:
    cdef str key, side, name, tag, tags, kind, pku, productivity, makes, sense, major, verbal, gloss, weight
    cdef tuple classes, glosses
    cdef bint is_last
    cdef dict evidence

@cython.final
cdef class Features:
    cdef readonly object known, families
    cdef object firsts, lasts

    cpdef Traits first(self, str key)
    cpdef Traits last(self, str key)
    cdef Traits new_traits(self, str key, str position)
    cdef str verbal(self, str char, str position)
    cdef tuple gloss_of(self, word)
    cpdef relation_word(self, Evidence into, Traits first, Traits last, str shape, word)
    cpdef relation_entry(self, Evidence into, Traits first, Traits last, word)
    cpdef entry(self, Evidence into, word)

cpdef str category_shape(tuple parts)
cpdef str relation_shape(tuple parts)
cpdef category_morpheme(Evidence into, Traits this, str shape)
cpdef category_word(Evidence into, Traits first, Traits last, str shape, word)
cpdef relation_morpheme(Evidence into, Traits this, str shape)
cpdef relation_morpheme_in(Evidence into, Traits this, str group)
cpdef relation_word_in(Evidence into, Traits first, Traits last, str category)
cpdef of_whole(Evidence into, str key)
cpdef of_entry(Evidence into, word, str gloss, bint is_name)
