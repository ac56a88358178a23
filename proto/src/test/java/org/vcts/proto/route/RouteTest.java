package org.vcts.proto.route;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vcts.proto.wire.RoutePlan;
import org.vcts.proto.wire.TrackPosition;

class RouteTest {
    private static Route route(boolean closed) {
        return new Route(RoutePlan.newBuilder()
                .addLegs(RoutePlan.Leg.newBuilder().setTrack(7).setLengthM(100))
                .addLegs(RoutePlan.Leg.newBuilder().setTrack(4).setLengthM(50))
                .setClosed(closed)
                .build());
    }

    private static TrackPosition at(int track, double offsetM) {
        return TrackPosition.newBuilder().setTrack(track).setOffsetM(offsetM).build();
    }

    @ParameterizedTest
    @CsvSource({"-20, 7, -20", "99, 7, 99", "100, 4, 0", "170, 4, 70"})
    void anOpenRouteRunsOnPastBothEnds(double distanceM, int track, double offsetM) {
        assertThat(route(false).positionAt(distanceM)).isEqualTo(at(track, offsetM));
        assertThat(route(false).distanceOf(at(track, offsetM), 0)).isEqualTo(distanceM);
    }

    @Test
    void aClosedRouteTakesTheNearestLap() {
        assertThat(route(true).positionAt(470)).isEqualTo(at(7, 20));
        assertThat(route(true).distanceOf(at(7, 20), 440)).isEqualTo(470);
        assertThat(route(true).distanceOf(at(4, 40), 10)).isEqualTo(-10);
    }

    @Test
    void aPositionOffTheRouteHasNoDistance() {
        assertThat(route(false).distanceOf(at(5, 0), 0)).isNaN();
    }
}
