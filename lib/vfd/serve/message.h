#pragma once

#include <optional>
#include <string>
#include <vector>

#include "vfd/base/bytes.h"
#include "vfd/base/duration.h"
#include "vfd/base/error.h"

// What a server and the programs that join it say to each other.

namespace vfd {

struct Message {
    enum class Kind : Byte {
        // From the server. Welcome, Full or Failed comes first.
        Welcome = 'W',  ///< The version of this protocol, then each option's name and value.
        Full = 'B',     ///< It has as many clients as it takes.
        Failed = 'F',   ///< The exit status, the cause and the remedy.
        Warning = '!',
        Reply = 'R',    ///< A line about a key, the I/O lines or the checksum.
        Storing = 'S',  ///< The first EEPROM write is about to go.
        Stream = 'I',   ///< The snapshot.
        Done = 'K',

        // From a client. Join comes first.
        Join = 'J',
        Data = 'D',
        Pause = 'P',  ///< Its input has nothing more for now.
        End = 'E',
    };

    Kind kind = Kind::Failed;
    std::vector<std::string> fields;

    /// Empty if there is no such field.
    std::string field(std::size_t index) const {
        return index < fields.size() ? fields[index] : "";
    }
};

/// Changes whenever a message does. Both ends must have the same.
inline constexpr std::string_view protocol_version = "1";

/// The most stream bytes in one Data message.
inline constexpr std::size_t most_message_data = 4096;

Bytes encode_message(const Message& message);
/// Nothing if the bytes are not one whole message.
std::optional<Message> decode_message(ByteSpan bytes);

Message failure_message(const Error& error);
Error error_in(const Message& failure);

/// What a client has come for.
struct Request {
    enum class Purpose { Draw, SendRaw, WriteEeprom, Snapshot };

    /// Short enough to add to a reading of the clock.
    static constexpr Duration for_ever = Duration::max() / 2;

    Purpose purpose = Purpose::Draw;
    std::optional<Duration> notice_time;
    Duration patience{};  ///< How long it will wait for a port that is away.
    bool listens = false;
    bool verifies = false;  ///< Counts for WriteEeprom alone.

    bool is_exclusive() const {
        return purpose == Purpose::SendRaw || purpose == Purpose::WriteEeprom;
    }
};

Message join_message(const Request& request);
/// Nothing if `join` is malformed.
std::optional<Request> request_in(const Message& join);

}  // namespace vfd
