rastrum_core_sources(vector.c)
