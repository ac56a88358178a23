package org.vcts.onboard.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vcts.onboard.hardware.Wiring;
import org.vcts.proto.input.Addresses;
import org.vcts.proto.input.Documents;
import org.vcts.proto.input.InputException;

class UnitConfigTest {
    private static UnitConfig read(String keys) {
        return UnitConfigReader.read(
                Documents.parse("format: vcts-onboard/1\n" + keys, "onboard.yaml"), Path.of("/etc/vcts/onboard.yaml"));
    }

    @Test
    void thePackagedFileStatesTheDefaultsAndListensOnLoopbackOnly() throws IOException {
        UnitConfig packaged =
                UnitConfigReader.read(Documents.read(Path.of("src/deb/onboard.yaml")), UnitConfig.INSTALLED);

        assertThat(packaged).isEqualTo(read(""));
        assertThat(packaged.wiring()).isEqualTo(Wiring.USUAL);
        assertThat(Addresses.resolved(packaged.listen()).getAddress().isLoopbackAddress())
                .isTrue();
        assertThat(Addresses.resolved(packaged.metrics()).getAddress().isLoopbackAddress())
                .isTrue();
    }

    @Test
    void readsPinsAndAddresses() {
        UnitConfig config =
                read("listen: '[::1]:7000'\nmetrics: None\npins: {hall: 16}\ni2c: {wheel: 0x40}\npwm: {chip: 2}");

        assertThat(Addresses.text(config.listen())).isEqualTo("[::1]:7000");
        assertThat(config.metrics()).isNull();
        assertThat(config.wiring().pins().hall()).isEqualTo(16);
        assertThat(config.wiring().wheelAddress()).isEqualTo(64);
        assertThat(config.wiring().pwmChip()).hasValue(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pins: {hall: 17}      | onboard.yaml:2: pins.hall: GPIO 17 is used for both heartbeat and hall
            pins: {heartbeat: 22} | onboard.yaml:2: pins.heartbeat: GPIO 22 is used for both
            pins: {hall: 40}      | pins.hall: 40 is out of range
            i2c: {wheel: 0x10}    | i2c.range: is the wheel sensor's address too
            listen: 7450          | listen: cannot read '7450'
            hardware: emulated    | expected none, bench or train
            """)
    void refusesWhatCannotWork(String keys, String words) {
        assertThatThrownBy(() -> read(keys)).isInstanceOf(InputException.class).hasMessageContaining(words);
    }
}
