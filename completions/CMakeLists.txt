# The man pages and completions, which each program writes from its own table of options.

if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
  message(NOTICE "The programs' man pages and completions are left out, as the programs cannot run "
                 "here. To make them, set CMAKE_CROSSCOMPILING_EMULATOR, for example to qemu-arm.")
  return()
endif()

set(share ${PROJECT_BINARY_DIR}/share)
set(filled_files)

# CMake puts the emulator, if there is one, before a command that is a target's name.
macro(vfd_fill_template program template folder name)
  file(MAKE_DIRECTORY ${share}/${folder})
  add_custom_command(
    OUTPUT ${share}/${folder}/${name}
    COMMAND ${program} --fill-template ${PROJECT_SOURCE_DIR}/${template} > ${share}/${folder}/${name}
    DEPENDS ${program} ${PROJECT_SOURCE_DIR}/${template}
    VERBATIM)
  list(APPEND filled_files ${share}/${folder}/${name})
endmacro()

foreach(program IN LISTS VFD_PROGRAMS)
  vfd_fill_template(${program} docs/man/${program}.1.in man/man1 ${program}.1)
  vfd_fill_template(${program} completions/bash.in bash-completion/completions ${program})
  vfd_fill_template(${program} completions/fish.in fish/vendor_completions.d ${program}.fish)
  vfd_fill_template(${program} completions/zsh.in zsh/site-functions _${program})
endforeach()
vfd_fill_template(vfd-send docs/man/vfd-tools.7.in man/man7 vfd-tools.7)
add_custom_target(manuals ALL DEPENDS ${filled_files})
add_dependencies(programs manuals)

install(DIRECTORY ${share}/man/ TYPE MAN)
install(DIRECTORY ${share}/bash-completion ${share}/fish TYPE DATA)

# Debian's zsh looks in vendor-completions under /usr, and in site-functions only under /usr/local.
install(CODE "
  set(folder site-functions)
  if(CMAKE_INSTALL_PREFIX MATCHES \"(^|/)usr/?$\" AND EXISTS /etc/debian_version)
    set(folder vendor-completions)
  endif()
  file(INSTALL \"${share}/zsh/site-functions/\"
       DESTINATION \"\${CMAKE_INSTALL_PREFIX}/${CMAKE_INSTALL_DATADIR}/zsh/\${folder}\")")
