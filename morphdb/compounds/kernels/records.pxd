from morphdb.store.kernels.tuples cimport new_record
