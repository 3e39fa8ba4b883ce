vfd_test(test_card SOURCES test_card_test.cpp USES vfd_link vfd_script vfd_test_card)
