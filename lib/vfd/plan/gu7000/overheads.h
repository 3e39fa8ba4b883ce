#pragma once

#include "vfd/plan/cost.h"
#include "vfd/protocol/gu7000/commands.h"

namespace vfd::gu7000 {

/// The bytes that commands take besides their data, from the command table.
struct Overheads {
    int cursor = of(Op::Cursor);
    int image = of(Op::Image);
    int dot_image = of(Op::DotImage);
    int copy = of(Op::DotCopy);
    int scroll = of(Op::Scroll);
    int write_mode = of(Op::WriteMode);
    int magnify = of(Op::Magnify);

    static int of(Op op) { return overhead_of(*command(op).spec); }
};

inline const Overheads& overheads() {
    static const Overheads from_table;
    return from_table;
}

}  // namespace vfd::gu7000
