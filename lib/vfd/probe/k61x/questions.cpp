#include "vfd/probe/k61x/questions.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/probe/probe_family.h"
#include "vfd/protocol/encode.h"
#include "vfd/protocol/k61x/commands.h"
#include "vfd/protocol/k61x/settings.h"
#include "vfd/protocol/packet.h"

// Every EEPROM write starts with 1BH. Until the module has answered, the only 1BH that it can hear
// is that of a bare checksum request at its own rate, and the request's 43H always follows it.

namespace vfd::k61x {
namespace {

/// Garbage from other rates may have begun a command, whose operands swallow two requests.
constexpr int requests_to_be_heard = 3;

Bytes bytes_of(Op op, std::initializer_list<int> args = {}) {
    return plain_bytes(command(op, args));
}

class Questioner {
public:
    Questioner(ProbeLine& line, const Model& model) : line_(&line), model_(&model) {}

    ProbeResult run();

private:
    bool finds_module_at(int baud);
    bool is_answered();
    bool is_packet_answered();
    bool is_understood();
    bool hears_bytes_together();
    bool settle_parity();
    bool tune(bool even_parity, Handshake handshake = Handshake::None);

    void learn_how_escapes_count();
    bool find_busy_line(Handshake input);
    bool sees_line_change(BusyLine& busy_line);

    void tell(ByteSpan commands);
    Bytes request_sum();
    std::optional<Byte> read_sum();
    Byte sum_with_request(ByteSpan bytes) const;

    ProbeLine* line_;
    const Model* model_;
    FoundSettings guess_;
    bool has_heard_anything_ = false;
};

/// Rates go from the highest down, because a sender that is too fast makes few bytes of garbage,
/// and mostly characters. Packets come last, as their framing runs macros 2 and 3 on a module that
/// is not in packet mode.
ProbeResult Questioner::run() {
    const std::vector<int> highest_first(model_->bauds.rbegin(), model_->bauds.rend());
    for (const bool packets : {false, true}) {
        if (packets && !model_->has(Feature::Packets)) {
            break;
        }
        for (const int baud : highest_first) {
            guess_ = {.baud = baud, .packets = packets};
            if (finds_module_at(baud)) {
                return {.found = guess_};
            }
        }
    }
    return {.heard_garbage = has_heard_anything_};
}

bool Questioner::finds_module_at(int baud) {
    if (!tune(false)) {
        return false;
    }
    line_->report(fmt::format("asking at {} baud{}", baud, guess_.packets ? ", in packets" : ""));
    const bool is_there = is_answered() || (tune(true) && is_answered());
    if (!is_there || !settle_parity()) {
        return false;
    }
    line_->report("it answers; trying its checksum and its busy line");
    learn_how_escapes_count();
    if (!find_busy_line(Handshake::Cts)) {
        find_busy_line(Handshake::Dsr);
    }
    if (!tune(guess_.even_parity)) {
        return false;
    }
    tell(bytes_of(Op::Reset));
    tell(as_bytes(rate_on_screen(baud)));
    return true;
}

bool Questioner::tune(bool even_parity, Handshake handshake) {
    guess_.even_parity = even_parity;
    return line_->tune(guess_.baud, even_parity, handshake);
}

/// True if anything at all comes back.
bool Questioner::is_answered() {
    if (guess_.packets) {
        return is_packet_answered();
    }
    for (int count = 0; count < requests_to_be_heard; ++count) {
        if (!request_sum().empty()) {
            return true;
        }
    }
    return false;
}

/// The packet holds no 1BH. A module that is not in packet mode could lose the bytes after that
/// one, and take the closing 03H for the number of a macro to store.
bool Questioner::is_packet_answered() {
    // The shortest length that is not itself the code to run a macro.
    constexpr std::size_t length = 8;
    line_->send_together(Bytes(most_packet_data + packet_overhead, 0));  // Ends any open packet.
    line_->discard_input();
    line_->send_together(frame_packet(Bytes(length, 0)));
    const Bytes reply = line_->await_reply();
    has_heard_anything_ = has_heard_anything_ || !reply.empty();
    return std::ranges::count(reply, packet_accepted) > 0;
}

/// Bytes that go singly can get through with either parity. So no parity is right only if bytes
/// also get through back to back, or if even parity does not work at all.
bool Questioner::settle_parity() {
    if (tune(false) && is_understood() && hears_bytes_together()) {
        return true;
    }
    return (tune(true) && is_understood()) || (tune(false) && is_understood());
}

/// True if two requests in a row, with nothing between them, get the answer that they should.
bool Questioner::is_understood() {
    if (guess_.packets && !is_packet_answered()) {
        return false;
    }
    // The first answer is the sum of all the garbage so far, and a key may spoil another.
    constexpr int most_requests = requests_to_be_heard + 3;
    std::optional<Byte> last;
    for (int count = 0; count < most_requests; ++count) {
        const std::optional<Byte> sum = read_sum();
        if (sum && sum == last && (*sum == 0 || *sum == sum_of(bytes_of(Op::Checksum)))) {
            guess_.sums_request = *sum != 0;
            // This sum has an even number of ones however it is counted. A port that is set to
            // even parity therefore drops it, unless the module sends a parity bit too.
            const Bytes line_up = bytes_of(Op::LineUp);
            tell(line_up);
            return read_sum() == sum_with_request(line_up);
        }
        last = sum;
    }
    return false;
}

bool Questioner::hears_bytes_together() {
    if (guess_.packets) {
        return true;
    }
    const Bytes two_returns(2, bytes_of(Op::CarriageReturn).front());
    line_->send_together(two_returns);
    return read_sum() == sum_with_request(two_returns);
}

void Questioner::learn_how_escapes_count() {
    const ByteSpan escaped_return = as_bytes("`0D");
    tell(bytes_of(Op::HexMode, {hex_on}));
    read_sum();
    tell(escaped_return);
    guess_.sums_escapes = read_sum() != sum_with_request(bytes_of(Op::CarriageReturn));
}

bool Questioner::find_busy_line(Handshake input) {
    if (!tune(guess_.even_parity, input) || line_->bus().busy_line() == nullptr) {
        return false;
    }
    BusyLine& busy_line = *line_->bus().busy_line();
    line_->pause(busy_line.staleness());
    const bool at_rest = busy_line.is_busy();
    // An input that floats may change by itself, or pick up the bytes that we send.
    if (!sees_line_change(busy_line) || busy_line.is_busy() != at_rest) {
        return false;
    }
    guess_.busy_line = input;
    guess_.invert_busy = at_rest;
    return true;
}

/// Keeps the module busy with a slow command of one byte, which is harmless to lose, and returns
/// when it is at rest again.
bool Questioner::sees_line_change(BusyLine& busy_line) {
    // Long enough for an adapter that reports every 16 ms to catch a line that is often ready.
    constexpr Duration watch_time = 400ms;
    constexpr Duration look_interval = 1ms;
    constexpr int looks_to_be_sure = 3;
    Bus& bus = line_->bus();
    const int batch = guess_.has_buffer ? static_cast<int>(most_packet_data) : 1;
    const Bytes commands(batch, bytes_of(Op::ClearLine).front());
    const Bytes wire = guess_.packets ? frame_packet(commands) : commands;
    const Duration work = batch * (model_->slowest.clear_line + model_->slowest.scan * 2);
    const Duration wire_time = std::ssize(wire) * bus.timing().longest_byte;
    const Duration period = guess_.has_buffer ? std::max(work, wire_time) : wire_time;

    const bool at_rest = busy_line.is_busy();
    int changed = 0;
    Duration next_write = bus.now();
    for (const Duration end = bus.now() + watch_time; bus.now() < end;) {
        if (bus.now() >= next_write) {
            line_->start_sending(wire);
            next_write = bus.now() + period;
        }
        line_->pause(look_interval);
        changed += busy_line.is_busy() != at_rest ? 1 : 0;
    }
    line_->pause(bus.timing().write_delay + wire_time + 2 * work + busy_line.staleness());
    return changed >= looks_to_be_sure;
}

void Questioner::tell(ByteSpan commands) {
    if (guess_.packets) {
        line_->send_together(frame_packet(commands));
        line_->await_reply();
    } else {
        line_->send_apart(commands);
    }
}

Bytes Questioner::request_sum() {
    const Bytes request = bytes_of(Op::Checksum);
    line_->discard_input();
    if (guess_.packets) {
        line_->send_together(frame_packet(request));
    } else {
        line_->send_apart(request);
    }
    Bytes reply = line_->await_reply();
    if (reply == request) {
        throw LinkError(
            fmt::format("{}: all that is sent comes straight back", line_->bus().name()),
            "the port's TX is joined to its own RX, or something else than a module echoes it");
    }
    has_heard_anything_ = has_heard_anything_ || !reply.empty();
    return reply;
}

/// Nothing unless the reply is a sum alone, with the tag that the receive buffer brings or without.
std::optional<Byte> Questioner::read_sum() {
    Bytes reply = request_sum();
    if (guess_.packets && !reply.empty() && reply.front() == packet_accepted) {
        reply.erase(reply.begin());
    }
    const bool is_tagged = reply.size() == 2 && reply.front() == checksum_tag;
    if (!is_tagged && (reply.size() != 1 || guess_.packets)) {
        return std::nullopt;
    }
    guess_.has_buffer = is_tagged;
    return reply.back();
}

Byte Questioner::sum_with_request(ByteSpan bytes) const {
    const int request = guess_.sums_request ? sum_of(bytes_of(Op::Checksum)) : 0;
    return static_cast<Byte>(sum_of(bytes) + request);
}

}  // namespace

ProbeResult question_module(ProbeLine& line, const Model& model) {
    return Questioner(line, model).run();
}

}  // namespace vfd::k61x
