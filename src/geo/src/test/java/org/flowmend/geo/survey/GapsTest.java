package org.flowmend.geo.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import org.flowmend.core.gaps.Gap;
import org.flowmend.geo.testing.Trial;
import org.junit.jupiter.api.Test;

class GapsTest {
    private static final String HOUR = "2021-03-01T09:00:00Z,2021-03-01T10:00:00Z";
    private static final String WRITTEN = "zone,origin,destination,start,end,source,expected\n";

    private Trial trips(String origin, String destination) {
        String pair = origin + "," + destination;
        return new Trial()
                .movements("origin,destination,time\n" + pair + ",2021-03-01T08:00Z\n" + pair + ",2021-03-01T11:00Z\n");
    }

    /** As zone/origin/destination and the hours. */
    private static List<String> gaps(Trial trial) {
        Survey survey = trial.survey();
        IntFunction<String> id = zone -> zone == Gap.ANY ? "" : survey.zones().id(zone);
        return survey.gaps().stream()
                .map(gap -> id.apply(gap.zone()) + "/" + id.apply(gap.origin()) + "/" + id.apply(gap.destination())
                        + " " + Trial.minute(gap.start()).substring(11) + "-"
                        + Trial.minute(gap.end()).substring(11))
                .toList();
    }

    @Test
    void theGapsThatFlowmendWritesAreReadBack() {
        Trial trial = trips("A", "B")
                .gaps(WRITTEN + "A,,," + HOUR + ",detected,31.5\n,A,B," + HOUR + ",declared,\n,,B," + HOUR
                        + ",declared,\n,,," + HOUR + ",detected,80\n");

        assertThat(gaps(trial))
                .containsExactlyInAnyOrder("A// 09:00-10:00", "/A/B 09:00-10:00", "//B 09:00-10:00", "// 09:00-10:00");
        assertThat(gaps(trips("A", "B").gaps(WRITTEN))).isEmpty();
    }

    @Test
    void idsThatWereKeptFromRunningAsFormulasAreFound() {
        String gaps = WRITTEN + "'=a,,," + HOUR + ",detected,40\n,'=A,'=a," + HOUR + ",declared,\n";

        assertThat(gaps(trips("=A", "=a").gaps(gaps)))
                .containsExactlyInAnyOrder("=a// 09:00-10:00", "/=A/=a 09:00-10:00");
        assertThat(gaps(trips("'=A", "'=a").zones("id\n=A\n=a\n").gaps(gaps)))
                .containsExactlyInAnyOrder("=a// 09:00-10:00", "/=A/=a 09:00-10:00");
    }

    @Test
    void anIdWithAnApostropheOfItsOwnStaysItself() {
        assertThat(gaps(trips("'s-Hertogenbosch", "B").gaps(WRITTEN + "'s-Hertogenbosch,,," + HOUR + ",declared,\n")))
                .containsExactly("'s-Hertogenbosch// 09:00-10:00");
    }

    @Test
    void aBlankEndIsOpen() {
        assertThat(gaps(trips("A", "B").gaps("zone,start,end\nB,2021-03-01T10:00Z,\n")))
                .containsExactly("B// 10:00-12:00");
    }

    @Test
    void aGapThatCannotBeReadIsRefused() {
        assertThat(trips("A", "B")
                        .strips()
                        .gaps("zone,start,end\nZ," + HOUR + "\n")
                        .refusal())
                .contains("gaps.csv line 2", "'Z'");
        assertThat(trips("A", "B")
                        .gaps("zone,start,end\nA," + HOUR + "\nA,noon,\n")
                        .refusal())
                .contains("line 3", "'noon'");
        assertThat(trips("A", "B")
                        .gaps("zone,start,end\nA,2021-03-01T10:00Z,2021-03-01T09:00Z\n")
                        .refusal())
                .contains("not after its start");
    }
}
