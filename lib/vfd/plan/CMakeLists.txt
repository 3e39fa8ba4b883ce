vfd_library(vfd_plan
  SOURCES columns.cpp draft.cpp frame_clock.cpp gu7000/band.cpp gu7000/cover.cpp gu7000/draft.cpp
          gu7000/images.cpp gu7000/painter.cpp gu7000/recall.cpp gu7000/text.cpp gu7000/tiles.cpp
          k61x/bytes.cpp k61x/cover.cpp k61x/draft.cpp k61x/painter.cpp k61x/shapes.cpp
          k61x/text.cpp planner.cpp shift.cpp
  USES vfd_font vfd_protocol vfd_raster)
