#pragma once

#include <deque>

#include "vfd/trace/sink.h"

namespace vfd::k61x {

/// Explains what a module sends back, other than packet replies.
class ReplyExplainer {
public:
    explicit ReplyExplainer(const Model& model) : model_(&model) {}

    /// Follows what is sent to the module.
    void sent(const Item& item);

    /// True between a tag and its value.
    bool awaits_value() const { return tag_.has_value(); }

    std::optional<Remark> received(Byte byte, std::uint64_t offset);

private:
    /// The sums before a request, counted in each way that firmware might.
    struct Request {
        Effect effect;
        Byte raw;
        Byte decoded;
        bool start_is_known;
    };

    Remark checksum(Byte value, std::uint64_t offset);
    std::optional<Request> take_request(Effect effect);

    const Model* model_;
    std::deque<Request> requests_;
    std::optional<Byte> tag_;
    Byte raw_ = 0;
    Byte decoded_ = 0;
    bool start_is_known_ = false;
};

}  // namespace vfd::k61x
