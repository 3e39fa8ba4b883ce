#include "vfd/test_card/k61x/pages.h"

#include <algorithm>
#include <array>

#include "vfd/protocol/k61x/commands.h"
#include "vfd/test_card/lettering.h"

// No byte here is a 60H, which would need hex mode to be set, and no operand or data byte is a 1BH,
// which a module that has lost step could take for the start of an EEPROM write.

namespace vfd::k61x {
namespace {

/// The cursor's row for text on the top line.
constexpr int top_line = 7;

void reset_module(Sheet& sheet) {
    sheet.put(command(Op::Reset));
    sheet.put(command(Op::WriteMode, {write_mode::column_bytes}));
}

void put_graphic(Sheet& sheet, const Bytes& columns) {
    sheet.put(command(Op::Graphic, {}, columns));
}

/// A byte that must not travel goes with its top dot inverted, and a second pass puts that right.
void draw_run(Sheet& sheet, Bytes columns, Point at, int pen) {
    constexpr Byte escape = 0x1B;
    constexpr Byte top_dot = 0x80;
    const auto put_pass = [&](const Bytes& bytes, int with_pen) {
        sheet.put(command(Op::WriteMode, {write_mode::column_bytes | with_pen}));
        sheet.put(command(Op::Cursor, {at.x, at.y}));
        put_graphic(sheet, bytes);
    };
    Bytes repairs(columns.size());
    for (std::size_t x = 0; x < columns.size(); ++x) {
        if (columns[x] == escape || columns[x] == hex_prefix) {
            columns[x] ^= top_dot;
            repairs[x] = top_dot;
        }
    }
    put_pass(columns, pen);
    if (repairs != Bytes(columns.size())) {
        put_pass(repairs, write_mode::pen_xor);
    }
}

void draw_by_graphics(Sheet& sheet, const Bitmap& dots, Point at, Mix mix) {
    // No run then starts at column 60H, or has that length.
    constexpr int longest_run = work_area.width;
    for (int y = 0; y < dots.height(); y += band_height) {
        for (int x = 0; x < dots.width(); x += longest_run) {
            const Bitmap run =
                dots.crop({x, y, std::min(longest_run, dots.width() - x), band_height});
            if (mix != Mix::Xor || run.count_lit() > 0) {
                draw_run(sheet, column_bytes(run), {at.x + x, at.y + y},
                         mix == Mix::Xor ? write_mode::pen_xor : 0);
            }
        }
    }
    sheet.put(command(Op::WriteMode, {write_mode::column_bytes}));
}

void wait_if_able(Sheet& sheet, Duration time) {
    constexpr Duration piece = 1s;
    if (sheet.model().has(Feature::Extended)) {
        sheet.put(command(Op::Wait, {piece / wait_step}), static_cast<int>(time / piece));
    }
}

void put_text(Sheet& sheet, Point cursor, std::u32string_view text) {
    const Charset charset = commands().charset(sheet.model(), {.font = font::small});
    Bytes codes;
    for (const char32_t character : text) {
        codes.push_back(charset.code_of(character).value());
    }
    sheet.put(command(Op::Cursor, {cursor.x, cursor.y}));
    sheet.put(command(Op::Text, {}, codes));
}

void put_area(Sheet& sheet, Op op, Rect area) {
    sheet.put(command(op, {area.x, area.y, area.right() - 1, area.bottom() - 1}));
}

void try_areas(Sheet& sheet) {
    constexpr Rect block{1, 1, 40, 14};
    constexpr Rect hole{4, 4, 12, 8};
    constexpr Rect dark_frame{19, 3, 12, 10};
    constexpr Rect inverted{34, 5, 16, 6};
    constexpr Rect frame{54, 2, 16, 12};
    put_area(sheet, Op::SetArea, block);
    put_area(sheet, Op::ClearArea, hole);
    put_area(sheet, Op::ClearOutline, dark_frame);
    put_area(sheet, Op::InvertArea, inverted);
    put_area(sheet, Op::SetOutline, frame);

    Bitmap expected(work_area.size());
    expected.fill(block, true);
    expected.fill(hole, false);
    expected.invert(inverted);
    for (const Rect outline : {dark_frame, frame}) {
        expected.invert(outline);
        expected.invert({outline.x + 1, outline.y + 1, outline.width - 2, outline.height - 2});
    }
    sheet.cancel(expected);
}

/// Many short lines, since a wrong end is only one dot of each.
void try_lines(Sheet& sheet) {
    constexpr int length = 4;
    // Should a line's code be lost, a column outside this range could start an EEPROM write.
    constexpr Range columns{8, 0x43};
    Bitmap expected(work_area.size());
    for (int top = 0; top + length <= work_area.height; top += length + 1) {
        for (int left = columns.min; left + length <= columns.max; left += length + 2) {
            const int slope = top % 2 == 0 ? 1 : -1;
            const int start = slope > 0 ? top : top + length - 1;
            sheet.put(command(Op::Cursor, {left, start}));
            sheet.put(command(Op::Line, {left + length - 1, start + slope * (length - 1)}));
            for (int step = 0; step < length; ++step) {
                expected.set(left + step, start + slope * step);
            }
        }
    }
    sheet.cancel(expected);
}

/// The module's glyphs are unknown. So letters go on a lit area and spaces over them, which must
/// leave a hole of exactly the cells' size.
template <Face face>
void try_cells(Sheet& sheet) {
    constexpr int left = 2;
    const std::u32string_view letters = U"HgMjW";
    const int height = BuiltinFont(face).metrics().height;
    const Point cursor{left, work_area.height - 1};
    Bitmap expected(work_area.size(), true);
    sheet.draw(expected);
    sheet.put(command(face == Face::Tall ? Op::ExtendedFont : Op::Font, {static_cast<int>(face)}));
    put_text(sheet, cursor, letters);
    put_text(sheet, cursor, std::u32string(letters.size(), ' '));
    expected.fill({left, cursor.y - height, width_in(face, letters), height}, false);
    sheet.cancel(expected);
}

/// Each group is of one width, so that two wrong widths are unlikely to cancel out.
void try_mini_widths(Sheet& sheet) {
    sheet.put(command(Op::Font, {font::mini}));
    sheet.put(command(Op::WriteMode, {write_mode::column_bytes | write_mode::pen_xor}));
    Bitmap expected(work_area.size());
    for (const std::u32string_view group :
         {U"ABCDEFHIJKLOPRS", U"TUVXYZ", U"0123456789", U"MNW#MNW#", U"@GQ@GQ", U" ! !"}) {
        put_text(sheet, {0, top_line}, group);
        sheet.mark_cursor();
        expected.draw(cursor_mark(), {width_in(Face::Mini, group), top_line}, Mix::Xor);
    }
    sheet.cancel(expected);
    sheet.draw(Bitmap({work_area.width, band_height}));  // Wipes the characters.
}

/// Unknown glyphs cannot be cancelled, so this one is left to the eye.
void try_latin_1(Sheet& sheet) {
    const std::u32string_view sample = U"°ÀÇÑÖ×ßéñ÷ü";
    put_text(sheet, {0, top_line}, sample);
    Bitmap ours({work_area.width, band_height});
    letter(ours, {}, Face::Small, sample);
    sheet.draw(ours, {0, band_height});
}

/// The text must cross a window in a lit area, and leave exactly that window blank.
void try_scroll_text(Sheet& sheet) {
    constexpr Rect window{8, 4, 56, 7};
    constexpr int at_140_dots_a_second = 4;
    Bitmap expected(work_area.size(), true);
    sheet.draw(expected);
    sheet.put(command(Op::Window, {1}));
    put_area(sheet, Op::DefineWindow, window);
    sheet.put(command(Op::ScrollSpeed, {at_140_dots_a_second}));
    const ByteSpan text = as_bytes("SCROLL");
    sheet.put(command(Op::ScrollText, {scroll_mode::left | scroll_mode::padded, 1},
                      {text.begin(), text.end()}));
    sheet.put(command(Op::Wait, {wait_for::scroll}));
    expected.fill(window, false);
    sheet.cancel(expected);
}

/// Has `load` keep the module busy while its buffer fills, so that the tabs after it are lost if it
/// takes longer than typical. All that can be lost is one byte long, and harmless to lose.
void run_trial(Sheet& sheet, const Command& load, int times) {
    const int buffer = sheet.model().receive_buffer;
    sheet.begin_time_trial();
    sheet.put(command(Op::Cursor, {0, top_line}));
    sheet.put(load, buffer > 0 ? times : 0);
    sheet.put(command(Op::CarriageReturn), buffer);
    for (int tab = 0; tab < tabs_in_trial; ++tab) {
        sheet.put(load, buffer > 0 ? 0 : 1);
        sheet.put(command(Op::Tab));
    }
    sheet.mark_cursor();
}

void try_times(Sheet& sheet) {
    const int buffer = sheet.model().receive_buffer;
    sheet.put(command(Op::WriteMode, {write_mode::column_bytes | write_mode::pen_or}));
    run_trial(sheet, command(Op::ClearLine), buffer);
    if (sheet.model().has(Feature::Extended)) {
        run_trial(sheet, command(Op::Wait, {1s / wait_step}), 1);
    }
    sheet.draw(Bitmap({small_cell_width, work_area.height}), {tabs_in_trial * small_cell_width, 0});
}

constexpr auto on_a8 = on_models_with<Feature::Extended>;

// clang-format off
constexpr auto experiments = std::to_array<Experiment>({
    {{1, "areas", "areas and outlines", "avoid = shapes"},
     on_every_model, try_areas},
    {{2, "k61x-text", "the 5x7 font's cells", "avoid = own-characters"},
     on_every_model, try_cells<Face::Small>},
    {{3, "k61x-text", "the 10x14 font's cells", "avoid = own-characters"},
     on_every_model, try_cells<Face::Large>},
    {{4, "mini-widths", "the mini font's widths", "avoid = mini-font"},
     on_every_model, try_mini_widths},
    {{5, "k61x-times", "busy times", "", "timing = typical"},
     on_every_model, try_times},
    {{6, "line-dots", "diagonal lines", "avoid = shapes"},
     on_a8, try_lines},
    {{7, "a8-latin-1", "accented letters, in two rows", "avoid = latin-1", "", true},
     on_a8, try_latin_1},
    {{8, "scroll-text", "scrolled text", "", "use = scroll-text"},
     on_a8, try_scroll_text},
    {{9, "k61x-text", "the 7x15 font's cells", "", "use = tall-font"},
     on_a8, try_cells<Face::Tall>},
});
// clang-format on

}  // namespace

const CardFamily& card_family() {
    static constexpr CardFamily family{.experiments = experiments,
                                       .reset = reset_module,
                                       .clear = reset_module,
                                       .draw = draw_by_graphics,
                                       .draw_at_cursor = put_graphic,
                                       .wait = wait_if_able};
    return family;
}

}  // namespace vfd::k61x
