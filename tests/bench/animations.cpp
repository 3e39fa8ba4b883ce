#include "bench/animations.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <string_view>

#include "support/random.h"
#include "vfd/font/builtin_font.h"

namespace vfd::test {
namespace {

constexpr int frame_count = 80;

void draw_text(Bitmap& frame, Point at, std::string_view text, Face face = Face::Small) {
    const BuiltinFont font(face);
    for (const char character : text) {
        const Bitmap glyph = font.stand_in(static_cast<char32_t>(character));
        frame.draw(glyph, at, Mix::Or);
        at.x += glyph.width();
    }
}

/// A list whose highlight moves down, and which scrolls once that is at the bottom.
Bitmap menu(Size size, int step) {
    constexpr std::array items{"Playlists", "Artists",   "Albums",  "Radio",
                               "Podcasts",  "Settings",  "Network", "Sleep timer",
                               "Alarms",    "Equaliser", "Inputs",  "Shut down"};
    const int lines = size.height / 8;
    const int chosen = step % static_cast<int>(items.size());
    const int first = std::max(0, chosen - lines + 1);
    Bitmap frame(size);
    for (int line = 0; line < lines; ++line) {
        draw_text(frame, {4, 8 * line}, items.at(first + line));
    }
    frame.invert({0, 8 * (chosen - first), size.width - 6, 8});
    frame.fill({size.width - 3, chosen * (size.height - 4) / 11, 3, 4}, true);
    return frame;
}

/// Minutes, seconds and tenths in a large font, off the bands.
Bitmap stopwatch(Size size, int step) {
    const int tenths = 570 + step;
    Bitmap frame(size);
    draw_text(frame, {9, (size.height - 14) / 2},
              fmt::format("{:02}:{:02}.{}", tenths / 600, tenths / 10 % 60, tenths % 10),
              Face::Large);
    return frame;
}

/// Two long level bars, each with a mark for its last peak.
Bitmap levels(Size size, int step) {
    Bitmap frame(size);
    for (const int channel : {0, 1}) {
        const auto level_at = [&](int time) {
            return Random(2 * (time + 8) + channel).between(size.width / 4, size.width - 12);
        };
        const Rect bar{8, channel * size.height / 2 + 1, level_at(step), size.height / 2 - 2};
        draw_text(frame, {0, bar.y}, channel == 0 ? "L" : "R");
        frame.fill(bar, true);
        const int peak = std::max({level_at(step), level_at(step - 1), level_at(step - 2)});
        frame.fill({bar.x + peak, bar.y, 2, bar.height}, true);
    }
    return frame;
}

/// Two paddles, a ball, a net and a score.
Bitmap tennis(Size size, int step) {
    const auto bounced = [](int distance, int room) {
        return std::abs((distance + room) % (2 * room) - room);
    };
    const Point ball{4 + bounced(5 * step, size.width - 11), bounced(2 * step, size.height - 3)};
    Bitmap frame(size);
    for (int y = 0; y < size.height; y += 4) {
        frame.fill({size.width / 2, y, 1, 2}, true);
    }
    draw_text(frame, {size.width / 2 - 14, 1}, fmt::format("{}   {}", step / 25, step / 40));
    frame.fill(Rect::at(ball, {3, 3}), true);
    frame.fill({0, ball.y * 2 / 3, 2, size.height / 3}, true);
    frame.fill({size.width - 2, bounced(step, size.height * 2 / 3), 2, size.height / 3}, true);
    return frame;
}

/// A thin trace that is redrawn in place.
Bitmap scope(Size size, int step) {
    Bitmap frame(size);
    for (int x = 0; x < size.width; ++x) {
        const double wave = std::sin(0.11 * x + 0.4 * step) * std::cos(0.023 * x - 0.09 * step);
        frame.set(x, static_cast<int>((wave + 1) / 2 * (size.height - 1)));
    }
    return frame;
}

/// A needle in a dial, beside its value.
Bitmap dial(Size size, int step) {
    const double value = 0.5 + 0.45 * std::sin(0.17 * step);
    const int radius = size.height - 2;
    Bitmap frame(size);
    const auto plot = [&](double turn, int length) {
        frame.set(
            radius + 1 - static_cast<int>(std::lround(length * std::cos(turn * std::numbers::pi))),
            radius + 1 - static_cast<int>(std::lround(length * std::sin(turn * std::numbers::pi))));
    };
    for (int mark = 0; mark <= 4 * radius; ++mark) {
        plot(mark / (4.0 * radius), radius);
        plot(value, mark / 5);
    }
    draw_text(frame, {2 * radius + 8, size.height - 10}, fmt::format("{:4.0f} rpm", 6000 * value));
    return frame;
}

/// A runner who stays put, on ground that goes by three dots at a time.
Bitmap runner(Size size, int step) {
    Bitmap frame(size);
    for (int x = 0; x < size.width; ++x) {
        const int height = Random((x + 3 * step) / 9).between(1, size.height / 3);
        frame.fill({x, size.height - height, 1, height}, true);
    }
    frame.draw(Random(step % 2).bitmap({8, 8}), {20, size.height / 3 - 4});
    return frame;
}

/// A title that moves left under a fixed heading.
Bitmap ticker(Size size, int step) {
    Bitmap frame(size);
    draw_text(frame, {0, 0}, "Now playing");
    draw_text(frame, {10 - 2 * step, size.height - 8},
              "Quartet in C sharp minor, opus 131, first movement - Adagio ma non troppo");
    return frame;
}

/// Stars that drift at three speeds.
Bitmap stars(Size size, int step) {
    Random random(1);
    Bitmap frame(size);
    for (int star = 0; star < size.width * size.height / 150; ++star) {
        const int x = random.between(0, size.width - 1) + step * random.between(1, 3);
        frame.set(x % size.width, random.between(0, size.height - 1));
    }
    return frame;
}

}  // namespace

std::vector<Animation> other_animations(Size screen) {
    std::vector<Animation> animations;
    const auto add = [&](std::string name, Bitmap (*frame_at)(Size, int)) {
        Animation& animation = animations.emplace_back(Animation{std::move(name)});
        for (int step = 0; step < frame_count; ++step) {
            animation.frames.push_back(frame_at(screen, step));
        }
    };
    add("menu", menu);
    add("stopwatch", stopwatch);
    add("levels", levels);
    add("tennis", tennis);
    add("scope", scope);
    add("dial", dial);
    add("runner", runner);
    add("ticker", ticker);
    add("stars", stars);
    return animations;
}

}  // namespace vfd::test
