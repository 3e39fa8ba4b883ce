#include "vfd/protocol/gu7000/replies.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/protocol/gu7000/commands.h"

namespace vfd::gu7000 {
namespace {

/// A capture may hold any number of requests whose answers it lacks.
constexpr std::size_t most_open_requests = 64;

std::size_t status_size(int item) {
    switch (item) {
        case status::version:
            return 4;
        case status::width:
        case status::height:
            return 3;
        case status::key_columns:
        case status::key_rows:
            return 2;
        default:
            return 15;
    }
}

/// Text if it is that, and otherwise hex, so that it cannot act on a terminal.
std::string describe_status(ByteSpan data) {
    while (!data.empty() && (data.back() == 0 || data.back() == ' ')) {
        data = data.first(data.size() - 1);
    }
    const bool is_text =
        std::ranges::all_of(data, [](Byte byte) { return byte >= ' ' && byte <= '~'; });
    return is_text ? std::string(as_text(data)) : to_hex(data);
}

unsigned as_number(ByteSpan data) {
    return data.size() == 1 ? data[0] : data[0] << 8U | data[1];
}

Reply describe_answer(const Command& request, ByteSpan data) {
    const auto answer = [](std::string line) {
        return Reply{Reply::Kind::Answer, std::move(line)};
    };
    switch (request.op<Op>()) {
        case Op::ReadKeys:
            return answer(fmt::format("touched 0x{:04X}", as_number(data)));
        case Op::ReadKey:
            return answer(fmt::format("touch {} {}", request.args[0], data[0] != 0 ? "on" : "off"));
        case Op::ReadKeyCounts:
        case Op::ReadKeyLevels:
            // The module sends the last switch first.
            return answer("levels " + to_hex(Bytes(data.rbegin(), data.rend())));
        case Op::ReadPort:
            return answer(fmt::format("port 0x{:02X}", data[0]));
        case Op::ReadSetting:
            return answer(fmt::format("setting {} 0x{:02X}", request.args[0], data[0]));
        case Op::ReadStatus:
            return answer("status " + describe_status(data));
        case Op::ReadFlashSum:
            return answer("flash-sum " + to_hex(data));
        default:
            return {Reply::Kind::Notice, "set-up mode has begun"};
    }
}

}  // namespace

std::optional<ReplyForm> reply_to(const Command& request) {
    switch (request.op<Op>()) {
        case Op::ReadKeys:
            return ReplyForm{{0x10, touch_switches / 8}, touch_switches / 8};
        case Op::ReadKey:
            return ReplyForm{{0x11, static_cast<Byte>(request.args[0] - 1)}, 1};
        case Op::ReadKeyCounts:
            return ReplyForm{{0x14, touch_switches}, touch_switches};
        case Op::ReadKeyLevels:
            return ReplyForm{{0x15, touch_switches}, touch_switches};
        case Op::ReadPort:
            return ReplyForm{{0x28, 0x70, 0x20}, 1};
        case Op::StartSetUp:
            return ReplyForm{{0x28, 0x65, 0x01}, 1};
        case Op::ReadSetting:
            return ReplyForm{{0x28, 0x65, 0x04}, 1};
        case Op::ReadStatus:
            return ReplyForm{{0x28, 0x65, 0x40}, status_size(request.args[0])};
        case Op::ReadFlashSum:
            return ReplyForm{{0x28, 0x65, 0x40}, 4};
        default:
            return std::nullopt;
    }
}

void ReplyReader::expect_reply_to(const Command& command) {
    if (reply_to(command)) {
        requests_.push_back(command);
    }
    if (requests_.size() > most_open_requests) {
        requests_.pop_front();
    }
}

bool ReplyReader::may_be_reply_to(const Command& request) const {
    const Bytes head = reply_to(request).value().head;
    const bool has_bad_state =
        request.op<Op>() == Op::ReadKey && held_.size() > head.size() && held_.back() > 1;
    return !has_bad_state &&
           std::equal(held_.begin(), held_.begin() + std::min(std::ssize(held_), std::ssize(head)),
                      head.begin());
}

std::optional<Command> ReplyReader::touch_report() const {
    const int key = held_.size() > 1 ? std::min(held_[1] + 1, touch_switches) : 1;
    for (const Command& like : {command(Op::ReadKeys), command(Op::ReadKey, {key})}) {
        if (may_be_reply_to(like)) {
            return like;
        }
    }
    return std::nullopt;
}

std::vector<Reply> ReplyReader::push(Byte byte) {
    std::vector<Reply> replies;
    for (held_.push_back(byte); !held_.empty(); held_.erase(held_.begin())) {
        const auto asked = std::ranges::find_if(
            requests_, [&](const Command& request) { return may_be_reply_to(request); });
        const std::optional<Command> request = asked != requests_.end() ? *asked : touch_report();
        if (!request) {
            replies.push_back(
                {Reply::Kind::Stray, fmt::format("{:02X}H, which answers nothing", held_[0])});
            continue;
        }
        const ReplyForm form = reply_to(*request).value();
        if (held_.size() < form.head.size() + form.data_size) {
            break;
        }
        const ByteSpan data = ByteSpan(held_).last(form.data_size);
        if (asked != requests_.end()) {
            replies.push_back(describe_answer(*request, data));
            requests_.erase(requests_.begin(), asked + 1);
        } else {
            add_touches(*request, as_number(data), replies);
        }
        held_.clear();
        break;
    }
    return replies;
}

/// A report of one switch is news even if the one before it was lost.
void ReplyReader::add_touches(const Command& like, unsigned value, std::vector<Reply>& replies) {
    unsigned changed = touched_ ^ value;
    if (like.op<Op>() == Op::ReadKey) {
        changed = 1U << (like.args[0] - 1);
        value = value != 0 ? touched_ | changed : touched_ & ~changed;
    }
    touched_ = value;
    for (int bit = 0; bit < touch_switches; ++bit) {
        if (((changed & value) >> bit & 1) != 0) {
            replies.push_back(
                {Reply::Kind::KeyPress, fmt::format("key {} 0x{:02X}", bit + 1, bit)});
        } else if ((changed >> bit & 1) != 0) {
            replies.push_back({Reply::Kind::Notice, fmt::format("key {} is released", bit + 1)});
        }
    }
}

}  // namespace vfd::gu7000
