package dev.biu.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class JsonRecordsTest {
    private record Place(String file, int line) {}

    private record Reply(List<Place> places, Optional<String> remedy, Optional<Integer> code, boolean warning) {}

    @Test
    void membersAreTakenByName() throws IOException {
        Object json = Json.parse(
                "{\"warning\": true, \"code\": 0, \"other\": [], \"remedy\": \"\", \"places\": [{\"file\": \"a\", \"line\": 2}]}");

        assertThat(JsonRecords.read(json, Reply.class))
                .isEqualTo(new Reply(List.of(new Place("a", 2)), Optional.of(""), Optional.of(0), true));
    }

    @Test
    void whatIsAbsentOrOfAnotherTypeIsEmpty() throws IOException {
        Object json = Json.parse("{\"warning\": \"yes\", \"remedy\": null, \"places\": [{\"file\": false}]}");

        assertThat(JsonRecords.read(json, Reply.class))
                .isEqualTo(new Reply(List.of(new Place("", 0)), Optional.empty(), Optional.empty(), false));
    }
}
