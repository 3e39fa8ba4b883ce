# Each script tests the built programs as a user would.
foreach(name IN ITEMS contract decode examples filters install manual send sim)
  add_test(NAME cli_${name}
           COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh ${PROJECT_BINARY_DIR})
  set_tests_properties(cli_${name} PROPERTIES TIMEOUT 300 LABELS ${name})
endforeach()
