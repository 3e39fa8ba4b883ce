vfd_test(chart SOURCES chart_test.cpp USES vfd_chart)
