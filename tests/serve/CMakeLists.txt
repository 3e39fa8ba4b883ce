# The benchmark uses this too.
add_library(test_serving STATIC faults.cpp serving.cpp)
target_link_libraries(test_serving PUBLIC test_board vfd_serve vfd_script)

vfd_test(serve
  SOURCES access_test.cpp composing_test.cpp clients_test.cpp healing_test.cpp layers_test.cpp
          restart_test.cpp rules_model.cpp timing_test.cpp
  USES test_serving)
