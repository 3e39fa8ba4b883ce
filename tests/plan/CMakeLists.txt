vfd_test(plan SOURCES frame_clock_test.cpp marquee_test.cpp mounting_test.cpp
  peers_test.cpp pictures_test.cpp stray_writes_test.cpp text_test.cpp time_test.cpp
  USES test_board test_serving vfd_link vfd_plan vfd_script)
