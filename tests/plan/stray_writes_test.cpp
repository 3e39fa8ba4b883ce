#include "plan/stray_writes.h"

#include "plan/screens.h"
#include "plan/writer.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// Each of these bytes is an EEPROM command after 1BH.
constexpr std::string_view hostile_follower = "MLUK";

bool has_hex_prefix(const Bytes& stream) {
    return std::find(stream.begin(), stream.end(), hex_prefix) != stream.end();
}

/// Only a stream with a 60H may set hex mode, and only that command may be one fault from a write.
void check_single_faults(const Model& model, const Bytes& stream, bool hex_at_start) {
    CAPTURE(model.name);
    CAPTURE(stream);
    const StrayWrites found =
        try_single_faults(model, hex_at_start, stream, as_bytes(hostile_follower));
    const std::size_t unavoidable = has_hex_prefix(stream) ? 2 : 0;
    CHECK(found.made_in == std::vector<std::string_view>(unavoidable, "hex-mode"));
}

Bytes whole_stream(const Model& model, const PlanOptions& options, const Bitmap& picture) {
    Planner planner(model, options);
    Bytes stream = planner.draw(picture);
    append(stream, planner.finish());
    return stream;
}

Bitmap column_bytes(std::string_view bytes) {
    return unpack(hex(bytes), {});
}

}  // namespace

TEST_CASE("the search for stray writes finds those of a hex-mode command and of a bare ending") {
    const ByteSpan follower = as_bytes(hostile_follower);
    CHECK(try_single_faults(a8(), true, hex("1B 48 1A 80"), follower).made_in.size() == 2);
    CHECK(try_single_faults(a8(), true, hex("0B"), follower).made_in.size() == 1);
    CHECK(try_single_faults(a8(), true, hex("10 1B 03 'a'"), follower).made_in.size() > 1);
}

TEST_CASE("no single fault in a screen of text makes an EEPROM command, wherever the text stands") {
    Random random(1);
    for (const Model& model : {a8(), a4()}) {
        for (const Face face : {Face::Mini, Face::Small, Face::Large}) {
            // 27 is 1BH and 96 is 60H.
            for (const int x : {0, 21, 27, 66, 96}) {
                const PlanOptions plan{
                    .box = {x, 0, model.screen.width - x, model.screen.height},
                    .reset = random.percent(30),
                    .brightness = k61x::command(k61x::Op::Brightness, {random.between(0, 7)})};
                Writer writer(model, plan, {face, 1, random.percent(30)});
                Bytes stream = writer.write({face == Face::Mini ? U"MILK" : U"[I;M["});
                append(stream, writer.planner.finish());
                CHECK_FALSE(has_hex_prefix(stream));
                check_single_faults(model, stream, random.percent(50));
            }
        }
    }
}

TEST_CASE("text that one fault would turn into a hex escape for 1BH is parted from what follows") {
    for (const char32_t* text : {U"a1BD 1bM", U"`1BM", U"room 1B"}) {
        Writer writer(a8());
        Bytes stream = writer.write({text});
        append(stream, writer.planner.finish());
        check_single_faults(a8(), stream, true);
    }
}

TEST_CASE("the 7x15 font is drawn, as its command is one lost byte from storing a macro") {
    Writer writer(a8(), Face::Tall);
    Bytes stream = writer.write({U"12:30"});
    append(stream, writer.planner.finish());
    check_single_faults(a8(), stream, true);
}

TEST_CASE("a reset with nothing after it does not join the next stream") {
    const Bitmap dark(a4().screen);
    check_single_faults(a4(), whole_stream(a4(), {.box = dark.bounds(), .reset = true}, dark),
                        true);
}

TEST_CASE("graphic data, lengths and corners hide no EEPROM command") {
    Random random(2);
    const Bitmap hostile = column_bytes("05 1B 4D 1B 00 1B 1B 49 02 A5 1B");
    Bitmap length_1b({27, 8});
    for (int x = 0; x < length_1b.width(); x += 3) {
        length_1b.draw(column_bytes("05 A5 5A"), {x, 0});
    }
    for (const Bitmap& picture : {hostile, length_1b, Bitmap({9, 5}, true), Bitmap({1, 1}, true)}) {
        for (const Point at : {Point{0, 0}, Point{27, 3}, Point{19, 2}, Point{69, 27}}) {
            const Rect box =
                Rect::at({at.x, std::min(at.y, 32 - picture.height())}, picture.size());
            const Bytes stream = whole_stream(a4(), {.box = box}, picture);
            check_single_faults(a4(), stream, true);
            const auto emulator = used_module(a4(), random);
            Bitmap expected = emulator->screen();
            expected.draw(picture, box.origin());
            emulator->play(stream);
            CHECK(emulator->screen() == expected);
        }
    }
}

TEST_CASE("random changes of shape are one fault from no EEPROM command but hex mode's two") {
    Random random(3);
    for (int round = 0; round < 40; ++round) {
        const Model& model = round % 2 == 0 ? a8() : a4();
        Planner planner(model, {.box = model.screen_rect(), .link = random_link(model, random)});
        Bitmap picture(model.screen);
        picture.draw(random.bitmap({12, 10}), {random.between(0, 4), 0});
        Bytes stream = planner.draw(picture);
        for (const int left : {random.between(0, 7), 27, 68, 96}) {
            picture.invert({left, random.between(0, 7), random.between(1, 28), 7});
            picture.draw(random.bitmap({8, 8}, 10), {22 + left % 7, 0}, Mix::Xor);
            append(stream, planner.draw(picture));
        }
        append(stream, planner.finish());
        check_single_faults(model, stream, random.percent(50));
    }
}

TEST_CASE("a few 60H bytes are drawn another way, and hex mode is set before the first of more") {
    const auto stream_for = [](int count, const Techniques& techniques = {}) {
        Bitmap stripes({2 * count, 8});
        for (int x = 0; x < stripes.width(); x += 2) {
            stripes.draw(column_bytes("60 95"), {x, 0});
        }
        return whole_stream(a4(), {.box = stripes.bounds(), .techniques = techniques}, stripes);
    };
    CHECK_FALSE(has_hex_prefix(stream_for(5)));
    CHECK(count_of(a4(), stream_for(5), "hex-mode") == 0);

    const std::string doubled = to_hex(stream_for(30));
    CHECK(doubled.find("1B 48") < doubled.find("60 60"));
    CHECK(count_of(a4(), stream_for(30), "hex-mode") == 1);

    const std::string binary = to_hex(stream_for(30, Techniques().use(Technique::BinaryMode)));
    CHECK(binary.find("1B 42") < binary.find("60 95 60 95"));
    CHECK(binary.ends_with("1B 48 1A 80"));
}
