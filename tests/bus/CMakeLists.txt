# The shim replaces some of the C library, so it has a program to itself.
vfd_test(ports SOURCES modem_shim.cpp ports_test.cpp USES vfd_link vfd_ports ${CMAKE_DL_LIBS})
set_target_properties(test_ports PROPERTIES ENABLE_EXPORTS ON UNITY_BUILD OFF)

vfd_test(buses
  SOURCES delivery_test.cpp devices_test.cpp dry_run_test.cpp gud_test.cpp served_test.cpp
  USES one_fault vfd_serve)
