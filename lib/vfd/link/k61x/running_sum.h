#pragma once

#include <string_view>
#include <vector>

#include "vfd/protocol/decoder.h"

namespace vfd::k61x {

/// "Hex mode on", with its second byte as an escape. While hex mode is on, it changes only the sum.
inline constexpr std::string_view escaped_hex_on = "\x1B`48";

/// The running checksum that a K61x module should have, in each way that it might count.
class RunningSum {
public:
    /// `model` must outlive it.
    explicit RunningSum(const Model& model) : decoder_(model) {}

    /// Bytes that reached the module.
    void add(ByteSpan bytes);
    /// True if the byte ends a command that clears the sum.
    bool add(Byte byte);

    /// Without the request that would read it.
    bool is_zero() const { return (counts_escapes() ? raw_ : decoded_) == 0; }

    /// What a request could now return, as far as the firmware's way of counting is still open.
    std::vector<Byte> expected() const;

    /// A request returned `value`. Rules out the ways of counting that would not have; false, with
    /// nothing ruled out, if that is all of them.
    bool accept(Byte value);

    /// A request was answered, whatever with.
    void restart() { raw_ = decoded_ = 0; }

    bool counts_escapes() const { return rules_.front().counts_escapes; }

    static const Bytes& request();

private:
    struct SumRule {
        bool counts_request;
        bool counts_escapes;
    };

    Byte sum_by(SumRule rule) const;

    Decoder decoder_;
    Byte raw_ = 0;
    Byte decoded_ = 0;
    std::vector<SumRule> rules_{{true, true}, {true, false}, {false, true}, {false, false}};
};

}  // namespace vfd::k61x
