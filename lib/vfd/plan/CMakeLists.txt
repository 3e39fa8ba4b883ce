vfd_library(vfd_plan
  SOURCES columns.cpp draft.cpp frame_clock.cpp gu7000_band.cpp gu7000_cover.cpp gu7000_draft.cpp
          gu7000_images.cpp gu7000_painter.cpp gu7000_recall.cpp gu7000_text.cpp gu7000_tiles.cpp
          k61x_bytes.cpp k61x_cover.cpp k61x_draft.cpp k61x_painter.cpp k61x_shapes.cpp
          k61x_text.cpp planner.cpp shift.cpp
  USES vfd_font vfd_protocol vfd_raster)
