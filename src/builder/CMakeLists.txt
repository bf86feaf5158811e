rastrum_core_sources(builder.c)
