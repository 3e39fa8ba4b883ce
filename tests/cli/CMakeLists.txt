# Each script tests the built programs as a user would.
file(GLOB scripts CONFIGURE_DEPENDS *.sh)
list(FILTER scripts EXCLUDE REGEX "/common\\.sh$")
foreach(script IN LISTS scripts)
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME cli_${name} COMMAND bash ${script} ${PROJECT_BINARY_DIR})
  set_tests_properties(cli_${name} PROPERTIES TIMEOUT 300 LABELS ${name})
endforeach()
