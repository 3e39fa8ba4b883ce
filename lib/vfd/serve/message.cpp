#include "vfd/serve/message.h"

#include <charconv>
#include <cstdint>

namespace vfd {
namespace {

/// Each field follows its length, low byte first.
constexpr std::size_t length_size = 4;

std::optional<std::int64_t> number_in(const std::string& text, std::int64_t most) {
    std::int64_t number = 0;
    const char* end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, number);
    if (error != std::errc() || stop != end || number < 0 || number > most) {
        return std::nullopt;
    }
    return number;
}

std::string flag_field(bool value) {
    return value ? "1" : "";
}

}  // namespace

Bytes encode_message(const Message& message) {
    Bytes bytes{static_cast<Byte>(message.kind)};
    for (const std::string& field : message.fields) {
        for (std::size_t i = 0; i < length_size; ++i) {
            bytes.push_back(static_cast<Byte>(field.size() >> (8 * i)));
        }
        append(bytes, as_bytes(field));
    }
    return bytes;
}

std::optional<Message> decode_message(ByteSpan bytes) {
    if (bytes.empty()) {
        return std::nullopt;
    }
    Message message{static_cast<Message::Kind>(bytes.front())};
    for (bytes = bytes.subspan(1); !bytes.empty();) {
        const std::size_t length = read_unsigned(bytes, 0, length_size, false);
        if (bytes.size() < length_size || bytes.size() - length_size < length) {
            return std::nullopt;
        }
        message.fields.emplace_back(as_text(bytes.subspan(length_size, length)));
        bytes = bytes.subspan(length_size + length);
    }
    return message;
}

Message failure_message(const Error& error) {
    return {Message::Kind::Failed,
            {std::to_string(static_cast<int>(error.status())), error.what(), error.remedy()}};
}

Error error_in(const Message& failure) {
    const auto status = number_in(failure.field(0), static_cast<int>(Status::LinkFailure));
    return {status.value_or(0) == 0 ? Status::LinkFailure : static_cast<Status>(*status),
            failure.field(1), failure.field(2)};
}

Message join_message(const Request& request) {
    return {Message::Kind::Join,
            {std::to_string(static_cast<int>(request.purpose)),
             request.notice_time ? std::to_string(request.notice_time->count()) : "",
             std::to_string(request.patience.count()), flag_field(request.listens),
             flag_field(request.verifies)}};
}

std::optional<Request> request_in(const Message& join) {
    const auto purpose = number_in(join.field(0), static_cast<int>(Request::Purpose::Snapshot));
    const auto notice_time = number_in(join.field(1), Request::for_ever.count());
    const auto patience = number_in(join.field(2), Request::for_ever.count());
    if (join.kind != Message::Kind::Join || !purpose || !patience ||
        (!notice_time && !join.field(1).empty())) {
        return std::nullopt;
    }
    return Request{
        .purpose = static_cast<Request::Purpose>(*purpose),
        .notice_time = notice_time ? std::optional(Duration(*notice_time)) : std::nullopt,
        .patience = Duration(*patience),
        .listens = !join.field(3).empty(),
        .verifies = !join.field(4).empty()};
}

}  // namespace vfd
