#include "vfd/test_card/gu7000/pages.h"

#include <algorithm>
#include <array>

#include "vfd/protocol/gu7000/commands.h"

namespace vfd::gu7000 {
namespace {

void use_mix(Sheet& sheet, Mix mix) {
    sheet.put(command(Op::Mixture, {static_cast<int>(mix)}));
}

void reset_module(Sheet& sheet) {
    sheet.put(command(Op::Reset));
}

/// Without a reset, which is itself on trial.
void clear_screen(Sheet& sheet) {
    sheet.put(command(Op::Window, {0}));
    sheet.put(command(Op::WriteMode, {write_mode::overwrite}));
    sheet.put(command(Op::FontWidth, {0}));
    sheet.put(command(Op::Magnify, {1, 1}));
    sheet.put(command(Op::Reverse, {0}));
    use_mix(sheet, Mix::Replace);
    sheet.put(command(Op::Cursor, {0, 0}));
    sheet.put(command(Op::Clear));
}

void draw_by_image(Sheet& sheet, const Bitmap& dots, Point at, Mix mix) {
    use_mix(sheet, mix);
    sheet.put(command(Op::Cursor, {at.x, at.y / band_height}));
    sheet.put(command(Op::Image, {dots.width(), bands_in(dots.height())}, column_bytes(dots)));
    use_mix(sheet, Mix::Replace);
}

void put_band_image(Sheet& sheet, const Bytes& columns) {
    sheet.put(command(Op::Image, {static_cast<int>(columns.size()), 1}, columns));
}

void put_wait(Sheet& sheet, Duration time) {
    sheet.put(command(Op::Wait, {static_cast<int>(time / wait_step)}));
}

Command spaces(int count) {
    return command(Op::Text, {}, Bytes(count, ' '));
}

/// As tiles are defined: seven columns of eight rows, of which a narrow cell shows six.
void try_download_slots(Sheet& sheet) {
    constexpr int first_code = 0xF0;
    constexpr int defined_width = 7;
    constexpr int slots_a_line = most_download_characters / 2;
    const Bitmap expected = speckles({slots_a_line * small_cell_width, work_area.height});
    sheet.put(command(Op::DownloadCharacters, {1}));
    for (int slot = 0; slot < most_download_characters; ++slot) {
        const int code = first_code + slot;
        const Point at{slot % slots_a_line * small_cell_width, slot / slots_a_line * band_height};
        Bytes glyph{defined_width};
        append(glyph, column_bytes(expected.crop(Rect::at(at, {defined_width, band_height}))));
        sheet.put(command(Op::DefineCharacters, {code, code}, glyph));
        sheet.put(command(Op::Cursor, {at.x, at.y / band_height}));
        sheet.put(command(Op::Text, {}, {static_cast<Byte>(code)}));
    }
    for (int slot = 0; slot < most_download_characters; ++slot) {
        sheet.put(command(Op::DeleteCharacter, {first_code + slot}));
    }
    sheet.put(command(Op::DownloadCharacters, {0}));
    sheet.cancel(expected);
}

/// Fills the last line of a window that scrolls. Its first line must stay.
void try_line_end(Sheet& sheet) {
    constexpr int window = 4;
    const Bitmap first_line = speckles({work_area.width, band_height});
    sheet.put(command(Op::DefineWindow, {window, 0, 0, work_area.width, 2}));
    sheet.draw(first_line);
    sheet.put(command(Op::SelectWindow, {window}));
    sheet.put(command(Op::WriteMode, {write_mode::vertical_scroll}));
    sheet.put(command(Op::Home));
    sheet.put(command(Op::LineFeed));
    sheet.put(spaces(work_area.width / small_cell_width));
    sheet.put(command(Op::WriteMode, {write_mode::overwrite}));
    sheet.put(command(Op::Window, {0}));
    sheet.put(command(Op::CancelWindow, {window}));
    sheet.cancel(first_line);
}

void copy_and_expect(Sheet& sheet, Bitmap& expected, Rect from, Point to) {
    sheet.put(command(Op::DotCopy, {to.x, to.y, from.x, from.y, from.width, from.height}));
    expected.draw(expected.crop(from), to);
}

void try_dot_units(Sheet& sheet) {
    Bitmap expected = speckles(work_area.size());
    sheet.draw(expected);
    const Bitmap piece = speckles({12, 11});
    const auto put_piece = [&](Point at) {
        sheet.put(command(Op::DotImage, {at.x, at.y, piece.width(), piece.height()},
                          column_bytes(piece)));
    };
    constexpr Point plain{1, 3};
    put_piece(plain);
    expected.draw(piece, plain);

    constexpr Point mixed{15, 2};
    use_mix(sheet, Mix::Xor);
    put_piece(mixed);
    use_mix(sheet, Mix::Replace);
    expected.draw(piece, mixed, Mix::Xor);

    constexpr Point reversed{29, 5};
    sheet.put(command(Op::Reverse, {1}));
    put_piece(reversed);
    sheet.put(command(Op::Reverse, {0}));
    expected.draw(piece.inverted(), reversed);

    constexpr Point text{43, 3};
    sheet.put(
        command(Op::DotText, {text.x, text.y}, {' ', dot_text_reverse, ' ', dot_text_normal}));
    expected.fill(Rect::at(text, {small_cell_width, band_height}), false);
    expected.fill({text.x + small_cell_width, text.y, small_cell_width, band_height}, true);

    copy_and_expect(sheet, expected, {2, 1, 11, 10}, {58, 4});
    sheet.cancel(expected);
}

/// Copies one area sideways and another up or down, each over itself, by `step` dots.
template <int step>
void try_overlapping_copies(Sheet& sheet) {
    constexpr Rect sideways{4, 2, 28, 12};
    constexpr Rect upright{40, 3, 28, 10};
    Bitmap expected = speckles(work_area.size());
    sheet.draw(expected);
    copy_and_expect(sheet, expected, sideways, {sideways.x + step, sideways.y});
    copy_and_expect(sheet, expected, upright, {upright.x, upright.y + step});
    sheet.cancel(expected);
}

/// Moves the view and resets. If the view stays moved, the block past the right edge shows.
void try_reset_of_view(Sheet& sheet) {
    constexpr int shift = 8;
    const Size screen = sheet.model().screen;
    sheet.put(command(Op::Scroll, {shift * bands_in(screen.height), 1, 0}));
    reset_module(sheet);
    clear_screen(sheet);
    sheet.draw(Bitmap({shift, screen.height}, true), {screen.width, 0});
}

// In a time trial, some slow commands keep the module busy while its buffer fills. If they take
// longer than typical, the tabs that come last are lost. Commands of several bytes are few enough
// to fit in the buffer, so all that can be lost is one byte long, and harmless to lose.

/// How many of `slow` fit in the buffer beside `others`, up to a number that is quick to run.
int times_that_fit(const Sheet& sheet, const Command& slow,
                   std::initializer_list<Command> others = {}) {
    constexpr int most_slow_commands = 12;
    std::size_t room = sheet.model().receive_buffer;
    for (const Command& other : others) {
        room -= plain_bytes(other).size();
    }
    return std::min(most_slow_commands, static_cast<int>(room / plain_bytes(slow).size()));
}

void end_trial(Sheet& sheet) {
    sheet.put(command(Op::Home), sheet.model().receive_buffer);
    sheet.put(command(Op::Tab), tabs_in_trial);
    sheet.mark_cursor();
}

void run_trial(Sheet& sheet, const Command& slow, int times) {
    sheet.begin_time_trial();
    sheet.put(slow, times);
    end_trial(sheet);
}

/// The mark stays only if some trial has put it elsewhere.
void erase_expected_mark(Sheet& sheet) {
    sheet.draw(Bitmap(cursor_mark().size()), {tabs_in_trial * small_cell_width, 0});
}

void try_clear_time(Sheet& sheet) {
    const Command clear = command(Op::Clear);
    run_trial(sheet, clear, times_that_fit(sheet, clear));

    const Command full_brightness = command(Op::Brightness, {8});
    run_trial(sheet, full_brightness, times_that_fit(sheet, full_brightness));
    erase_expected_mark(sheet);
}

void try_reset_time(Sheet& sheet) {
    const Command reset = command(Op::Reset);
    const Command narrow_cells = command(Op::FontWidth, {0});
    sheet.begin_time_trial();
    sheet.put(reset, times_that_fit(sheet, reset, {narrow_cells}));
    sheet.put(narrow_cells);
    end_trial(sheet);
    erase_expected_mark(sheet);
}

/// Scrolling comes first, as it would carry off the marks of the other trials.
void try_other_times(Sheet& sheet) {
    const int buffer = sheet.model().receive_buffer;
    constexpr int scrolled_lines = 40;
    sheet.begin_time_trial();
    sheet.put(command(Op::WriteMode, {write_mode::vertical_scroll}));
    sheet.put(command(Op::LineFeed), scrolled_lines);
    end_trial(sheet);
    sheet.put(command(Op::WriteMode, {write_mode::overwrite}));

    const Command largest = command(Op::Magnify, {4, 2});
    const Command smallest = command(Op::Magnify, {1, 1});
    use_mix(sheet, Mix::Or);
    sheet.begin_time_trial();
    sheet.put(largest);
    sheet.put(spaces(buffer - static_cast<int>(plain_bytes(smallest).size())));
    sheet.put(smallest);
    end_trial(sheet);

    // Plain bytes fall behind only at the highest rate, and then slowly.
    run_trial(sheet, command(Op::Home), 4 * buffer);
    run_trial(sheet, command(Op::Wait, {1}), 1);
    erase_expected_mark(sheet);
}

void try_slide_period(Sheet& sheet) {
    constexpr int one_period_a_dot = 2;
    constexpr int characters = 5;
    sheet.begin_time_trial();
    sheet.put(command(Op::WriteMode, {write_mode::horizontal_scroll}));
    sheet.put(command(Op::ScrollSpeed, {one_period_a_dot}));
    sheet.put(command(Op::Cursor, {sheet.model().screen.width - small_cell_width, 0}));
    sheet.put(spaces(characters));
    end_trial(sheet);
    sheet.put(command(Op::ScrollSpeed, {0}));
    sheet.put(command(Op::WriteMode, {write_mode::overwrite}));
    erase_expected_mark(sheet);
}

bool has_known_hidden_memory(const Model& model) {
    return !model.memory_is_guessed && model.memory_width > model.screen.width;
}

constexpr auto on_b = on_models_with<Feature::DotUnit>;

// The reset of the view comes last: where it fails, nothing can bring the view back.
// clang-format off
constexpr auto experiments = std::to_array<Experiment>({
    {{1, "download-slots", "16 download characters", "avoid = tiles"},
     on_every_model, try_download_slots},
    {{2, "gu7000-line-end", "a full line of text", "", "use = slide-text"},
     on_every_model, try_line_end},
    {{3, "slide-period", "the speed of sliding text", "", "use = slide-text"},
     on_every_model, try_slide_period},
    {{4, "gu7000-times", "the time to clear and to set the brightness", "", "timing = typical"},
     on_every_model, try_clear_time},
    {{5, "gu7000-times", "the time to reset", "", "timing = typical"},
     on_every_model, try_reset_time},
    {{6, "gu7000-times", "the time to scroll, write and wait", "", "timing = typical"},
     on_every_model, try_other_times},
    {{7, "dot-unit", "images, text and copies at any row", "avoid = dot-units"},
     on_b, try_dot_units},
    {{8, "copy-order", "copies left and up", "avoid = copy-left-up"},
     on_b, try_overlapping_copies<-2>},
    {{9, "copy-overlap", "copies right and down", "", "use = copy-right-down"},
     on_b, try_overlapping_copies<2>},
    {{10, "gu7000-reset", "the view after a reset", "avoid = view-scroll"},
     has_known_hidden_memory, try_reset_of_view},
});
// clang-format on

}  // namespace

const CardFamily& card_family() {
    static constexpr CardFamily family{.experiments = experiments,
                                       .reset = reset_module,
                                       .clear = clear_screen,
                                       .draw = draw_by_image,
                                       .draw_at_cursor = put_band_image,
                                       .wait = put_wait};
    return family;
}

}  // namespace vfd::gu7000
