#include "support/board/connector.h"

#include <utility>

namespace vfd::test {
namespace {

constexpr int byte_bits = 8;

// From the GU-7000 sheets, and for the strobe from the slowest driver that is known to work.
constexpr Duration shortest_reset = 1ms;
constexpr Duration shortest_strobe = 125ns;
constexpr Duration shortest_setup = 125ns;

Duration clocks(int count, int speed) {
    return Duration(1s) * count / speed;
}

}  // namespace

Connector::Connector(VirtualModule& module, const Interface& interface, PinTraits traits,
                     PassTime pass)
    : module_(&module), interface_(interface), traits_(std::move(traits)), pass_(std::move(pass)) {
    if (!traits_.noise) {
        traits_.noise = [](Towards, Byte byte) { return std::optional(byte); };
    }
}

void Connector::expect(bool holds, const char* violation) {
    if (!holds) {
        violations_.insert(violation);
    }
}

void Connector::check_clock(int speed) {
    expect(speed <= std::max(interface_.speed, interface_.top_speed), "the clock is too fast");
    expect(now() >= quiet_until_, "the gap is too short");
}

Byte Connector::exchange_spi(Byte on_wire, int mode, int speed) {
    check_clock(speed);
    expect(mode == interface_.spi_mode, "the SPI mode is wrong");
    const Byte reply = next_reply();
    const bool had_room = has_room();
    pass(clocks(byte_bits, speed));
    int reply_on_wire = 0;
    for (int bit = byte_bits - 1; bit >= 0; --bit) {
        shift_in((on_wire >> bit & 1) != 0, had_room);
        const int place = interface_.bit_order == BitOrder::MsbFirst ? bit : byte_bits - 1 - bit;
        reply_on_wire |= (reply >> place & 1) << bit;
    }
    quiet_until_ = now() + interface_.gap;
    return static_cast<Byte>(reply_on_wire);
}

void Connector::stray_clock_edge() {
    shift_in(false, has_room());
}

void Connector::deselect() {
    if (interface_.bus == BusKind::Spi) {
        bits_shifted_ = 0;
        frames_.deselect(replies_);
    }
}

void Connector::shift_in(bool bit, bool had_room) {
    const int value = bit ? 1 : 0;
    shifted_ = static_cast<Byte>(interface_.bit_order == BitOrder::MsbFirst
                                     ? shifted_ << 1 | value
                                     : shifted_ >> 1 | value << (byte_bits - 1));
    if (++bits_shifted_ == byte_bits) {
        bits_shifted_ = 0;
        if (!interface_.is_framed || frames_.take(shifted_)) {
            deliver(shifted_, had_room);
        }
        expect(!frames_.is_malformed(), "a selection opened with an unknown byte");
    }
}

bool Connector::start_i2c(int address, int speed) {
    check_clock(speed);
    pass(clocks(1 + byte_bits + 1, speed));
    return address == interface_.address && !reset_since_ && !module_->is_starting_up();
}

bool Connector::write_i2c(Byte byte, int speed) {
    // The other kind of module stretches the clock.
    while (!interface_.may_refuse_bytes && !module_->has_room()) {
        pass(module_->next_ready().value() - now());
    }
    const bool had_room = has_room();
    pass(clocks(byte_bits + 1, speed));
    if (had_room) {
        deliver(byte, true);
    }
    return had_room;
}

Byte Connector::read_i2c(int speed) {
    const Byte reply = next_reply();
    pass(clocks(byte_bits + 1, speed));
    return reply;
}

void Connector::stop_i2c(int speed) {
    pass(clocks(1, speed));
    quiet_until_ = now() + interface_.gap;
}

void Connector::set_data(std::optional<Byte> data) {
    expect(write_strobe_ == Level::High, "the data changed during the strobe");
    expect(read_strobe_ == Level::High || !data, "both ends drive the data lines");
    data_ = data;
    data_set_at_ = now();
}

void Connector::set_write_strobe(Level level) {
    if (std::exchange(write_strobe_, level) == level) {
        return;
    }
    expect(data_.has_value(), "a strobe came without data");
    if (level == Level::Low) {
        expect(now() - data_set_at_ >= shortest_setup, "the data was not set up in time");
        strobe_fell_at_ = now();
    } else {
        expect(now() - strobe_fell_at_ >= shortest_strobe, "the strobe is too short");
    }
    if ((level == Level::Low) == traits_.latches_on_falling_edge) {
        deliver(data_.value_or(0), has_room());
    }
}

void Connector::set_read_strobe(Level level) {
    read_strobe_ = level;
    expect(level == Level::High || !data_, "both ends drive the data lines");
}

Byte Connector::data() {
    // D0 to D6 are undefined, and without /RD the module pulls all eight up.
    constexpr Byte ready = 0x7F;
    constexpr Byte all_high = 0xFF;
    return read_strobe_ == Level::Low && !is_busy() ? ready : all_high;
}

void Connector::set_reset(Level level, bool is_open_drain) {
    expect(is_open_drain || !module_->emulator().model().quirks.reset_pin_stops_brown_out_detector,
           "/RES is driven high, against the brown-out detector");
    if (level == Level::Low) {
        reset_since_ = reset_since_.value_or(now());
    } else if (const auto since = std::exchange(reset_since_, std::nullopt)) {
        expect(now() - *since > shortest_reset, "the reset pulse is too short");
        module_->power_cycle();
        module_->take_replies();
        replies_.clear();
        frames_ = {};
        bits_shifted_ = 0;
        ++resets_;
    }
}

bool Connector::is_busy() const {
    return !traits_.busy_wire_is_off &&
           (reset_since_ || (module_->busy_line() && now() >= busy_shows_at_));
}

Level Connector::busy_pin() const {
    return is_busy() ? interface_.busy_level : opposite(interface_.busy_level);
}

void Connector::press_key(int key) {
    module_->press_key(key);
    has_interrupt_ = true;
}

void Connector::deliver(Byte byte, bool had_room) {
    last_received_ = byte;
    expect(had_room, "a byte came while there was no room");
    const std::optional<Byte> heard = traits_.noise(Towards::Module, byte);
    if (!had_room || !heard) {
        return;
    }
    if (!module_->busy_line()) {
        busy_shows_at_ = now() + traits_.busy_rise;
    }
    module_->receive(*heard);
}

Byte Connector::next_reply() {
    for (const VirtualModule::Reply& reply : module_->take_replies()) {
        if (const std::optional<Byte> byte = traits_.noise(Towards::Host, reply.byte)) {
            replies_.push_back(*byte);
        }
    }
    if (interface_.is_framed) {
        return frames_.next_output(replies_, is_busy());
    }
    if (!replies_.empty()) {
        last_reply_ = replies_.front();
        replies_.pop_front();
        return last_reply_;
    }
    // A GU-D's sheet does not leave this open.
    const bool reads_ones = module_->emulator().model().has(Feature::SetUpMode);
    switch (reads_ones ? IdleReply::AllOnes : traits_.idle_reply) {
        case IdleReply::AllOnes:
            return 0xFF;
        case IdleReply::LastReceived:
            return last_received_;
        case IdleReply::LastReply:
            return last_reply_;
        case IdleReply::Zero:
            break;
    }
    return 0;
}

}  // namespace vfd::test
