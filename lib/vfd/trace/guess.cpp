#include "vfd/trace/guess.h"

#include <algorithm>

#include "vfd/trace/trace_family.h"

namespace vfd {
namespace {

/// What any command of several bytes is worth, and the least that a guess may rest on.
constexpr int one_command = 2;

bool is_filler(const Item& item) {
    return item.plain.size() == 1 && item.plain.front() == 0;
}

/// No screen is this tall, but three random bytes in four are.
bool has_impossible_row(const Command& command) {
    const auto& operands = command.spec->operands;
    return operands.size() >= 2 && (operands[1].name == "y" || operands[1].name == "top") &&
           command.args[1] > tallest_screen;
}

/// Text and one-byte commands mean something to both families, so only longer ones count.
int evidence_in(const Item& item) {
    const CommandSpec* spec = item.command.spec;
    if (item.fault == Fault::Unknown || spec == nullptr) {
        return is_filler(item) ? 0 : -1;
    }
    const int code_size = static_cast<int>(spec->code.size());
    if (item.fault == Fault::Lacking || (item.fault != Fault::None && code_size < 2)) {
        return -1;
    }
    if (item.fault != Fault::None || item.plain.size() == 1) {
        return code_size / 2;  // A long code still tells, even with a bad operand.
    }
    if (has_impossible_row(item.command)) {
        return -one_command;
    }
    // Garbage has runs of one byte, and 10 10 10 is a valid K61x command.
    if (item.plain[1] == item.plain[0]) {
        return 0;
    }
    // The K61x's graphic area starts with the byte that most GU-7000 commands do.
    if (spec->payload_size != nullptr && code_size == 1) {
        return 0;
    }
    return std::max(code_size, one_command);
}

struct Candidate {
    Model model;
    int evidence;
};

Candidate best_model_of(Family family, ByteSpan bytes) {
    std::optional<Candidate> best;
    for (const std::string_view name : trace_family(family).largest_models) {
        Model model = find_model(name);
        const int evidence = reading_of(bytes, model).evidence;
        if (!best || evidence > best->evidence) {
            best = {std::move(model), evidence};
        }
    }
    return *best;
}

const TraceFamily& family_with_packets() {
    return trace_family(*std::find_if(all_families.begin(), all_families.end(), [](Family family) {
        return trace_family(family).looks_like_packets != nullptr;
    }));
}

}  // namespace

Reading reading_of(ByteSpan bytes, const Model& model) {
    constexpr std::size_t long_code = 4;
    Reading reading;
    Decoder decoder(model);
    decoder.feed_all(bytes, [&](const Item& item) {
        reading.evidence += evidence_in(item);
        if (item.fault != Fault::None && item.fault != Fault::Truncated) {
            ++reading.faults;
        } else if (item.plain.size() == 1) {
            const Byte byte = item.plain.front();
            const bool is_upper = byte > 0x7F && decoder.modes().code_table == 0;
            reading.odd_bytes += is_upper || is_odd_control(byte) ? 1 : 0;
        } else if (item.command.spec != nullptr && item.command.spec->code.size() >= long_code) {
            ++reading.long_commands;
        }
    });
    return reading;
}

bool looks_like_packets(ByteSpan bytes) {
    return family_with_packets().looks_like_packets(bytes);
}

Guess packet_guess() {
    return {family_with_packets().largest_model(), true};
}

std::optional<Guess> guess_model(ByteSpan bytes) {
    if (looks_like_packets(bytes)) {
        return packet_guess();
    }
    std::vector<Candidate> candidates;
    candidates.reserve(all_families.size());
    for (const Family family : all_families) {
        candidates.push_back(best_model_of(family, bytes));
    }
    std::sort(candidates.begin(), candidates.end(),
              [](const Candidate& a, const Candidate& b) { return a.evidence > b.evidence; });
    const int best = candidates[0].evidence;
    const int lead = best - candidates[1].evidence;
    if (best < one_command || lead < std::max(one_command, best / 2)) {
        return std::nullopt;
    }
    return Guess{candidates[0].model};
}

}  // namespace vfd
