vfd_library(vfd_c_source SOURCES lexer.cpp USES vfd_base)
