rastrum_core_sources(cpu.c memory.c pool.c)
