#include "vfd/serve/message.h"

#include "vfd/base/strings.h"
#include "vfd/base/utf8.h"

namespace vfd {
namespace {

/// Each field follows its length, low byte first.
constexpr std::size_t length_size = 4;

/// The fields of a Join. Clients of release 1.0 end with Verifies.
enum JoinField : std::size_t {
    Purpose,
    NoticeTime,
    Patience,
    Listens,
    Verifies,
    LayerName,
    PageName,
    Timeout,
    Rejoins,
    WantsJson,
    UpsideDown
};

std::string duration_field(std::optional<Duration> time) {
    return time ? std::to_string(time->count()) : "";
}

}  // namespace

std::optional<std::int64_t> Message::number(std::size_t index, std::int64_t most) const {
    const std::optional<long long> value = parse_integer(field(index));
    return value && *value >= 0 && *value <= most ? value : std::nullopt;
}

std::optional<Duration> Message::duration(std::size_t index) const {
    const auto count = number(index, Request::for_ever.count());
    return count ? std::optional(Duration(*count)) : std::nullopt;
}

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
    const auto status = failure.number(0, static_cast<int>(Status::LinkFailure));
    return {status.value_or(0) == 0 ? Status::LinkFailure : static_cast<Status>(*status),
            failure.field(1), failure.field(2)};
}

bool is_valid_name(std::string_view name) {
    return !name.empty() && name.size() <= longest_name && printable(name) == name;
}

Message join_message(const Request& request) {
    return {Message::Kind::Join,
            {std::to_string(static_cast<int>(request.purpose)),
             duration_field(request.layer.notice_time), duration_field(request.patience),
             flag_field(request.listens), flag_field(request.verifies), request.layer.name,
             request.layer.page, duration_field(request.timeout), flag_field(request.rejoins),
             flag_field(request.wants_json), flag_field(request.mounting.is_upside_down)}};
}

std::optional<Request> request_in(const Message& join) {
    const auto purpose = join.number(Purpose, static_cast<int>(Request::Purpose::Show));
    const auto is_bad_name = [&](JoinField field) {
        return join.flag(field) && !is_valid_name(join.field(field));
    };
    if (join.kind != Message::Kind::Join || !purpose || !join.duration(Patience) ||
        (join.flag(NoticeTime) && (!join.duration(NoticeTime) || join.flag(PageName))) ||
        is_bad_name(LayerName) || is_bad_name(PageName)) {
        return std::nullopt;
    }
    return Request{
        .purpose = static_cast<Request::Purpose>(*purpose),
        .layer = {join.field(LayerName), join.field(PageName), join.duration(NoticeTime)},
        .patience = *join.duration(Patience),
        .timeout = join.duration(Timeout),
        .listens = join.flag(Listens),
        .verifies = join.flag(Verifies),
        .rejoins = join.flag(Rejoins),
        .wants_json = join.flag(WantsJson),
        .mounting = {join.flag(UpsideDown)}};
}

}  // namespace vfd
