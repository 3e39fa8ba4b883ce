#include "vfd/plan/frame_clock.h"

#include "support/modules.h"
#include "support/values.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// A reader that takes `byte_time` over each byte, and only then takes more from the pipe.
struct FakePlayback : Playback {
    Duration now() const override { return time; }
    void sleep_until(Duration until) override { time = std::max(time, until); }
    bool has_backlog() const override { return time < last_taken; }

    void write(int bytes) {
        last_taken = std::max(time, reader_free);
        reader_free = last_taken + bytes * byte_time;
    }

    Duration byte_time{};
    Duration time{};
    Duration last_taken{};
    Duration reader_free{};
};

/// Plays 100 frames at 25 a second, and gives how many were shown.
int play(FakePlayback& world, int bytes_a_frame, Duration time_to_make = 0s) {
    FrameClock clock(gu128(), byte_time(38400), world);
    int shown = 0;
    for (int frame = 0; frame < 100; ++frame) {
        world.time += time_to_make;
        if (clock.await_turn(40ms, frame < 99)) {
            REQUIRE(world.time >= frame * 40ms);
            world.write(bytes_a_frame);
            clock.count_sent(bytes_a_frame);
            ++shown;
        }
    }
    return shown;
}

}  // namespace

TEST_CASE("frames that the line can carry are all shown, each at its time") {
    FakePlayback world{};
    world.byte_time = byte_time(38400);
    CHECK(play(world, 100) == 100);
    CHECK(world.time == 99 * 40ms);
}

TEST_CASE("frames that it cannot are dropped, so that the display does not lag") {
    for (const int real_baud : {38400, 9600}) {
        FakePlayback world{};
        world.byte_time = byte_time(real_baud);
        const Duration frame_time = 527 * world.byte_time;
        CHECK(play(world, 527) >= 4s / frame_time);
        CHECK(world.reader_free < 4s + 3 * frame_time);
    }
}

TEST_CASE("a source that is slower than the clock still shows its frames") {
    FakePlayback world{};
    CHECK(play(world, 10, 60ms) == 100);
}
