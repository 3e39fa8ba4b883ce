vfd_test(protocol SOURCES charset_test.cpp decoder_test.cpp gud_test.cpp literals_test.cpp models_test.cpp
  USES vfd_emulator vfd_script)
