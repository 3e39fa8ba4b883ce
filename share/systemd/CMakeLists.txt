# Two units from one template: for the config file's own display, and for its section [NAME].
# They name the program, so they are filled in once the prefix is certain, which is on installing.
install(CODE "set(units \"${CMAKE_CURRENT_BINARY_DIR}\")
              set(template \"${CMAKE_CURRENT_SOURCE_DIR}/vfd-send.service.in\")
              set(bindir \"${CMAKE_INSTALL_BINDIR}\")")
install(CODE [[
  if(NOT IS_ABSOLUTE "${bindir}")
    # CPack installs into a staging folder, and the package's own prefix is the end of that.
    string(REGEX REPLACE "^.*/_CPack_Packages/.*(/usr)$" "\\1" prefix "${CMAKE_INSTALL_PREFIX}")
    set(bindir "${prefix}/${bindir}")
  endif()
  configure_file("${template}" "${units}/vfd-send.service" @ONLY)
  set(unit_subject " %i")
  set(unit_options " --display %i")
  configure_file("${template}" "${units}/vfd-send@.service" @ONLY)
]])
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/vfd-send.service
              ${CMAKE_CURRENT_BINARY_DIR}/vfd-send@.service
        DESTINATION lib/systemd/system)
