package org.flowmend.geo.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.gaps.BridgedSilences;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.gaps.GapFinder;
import org.flowmend.core.gaps.Mask;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.survey.Survey;

/** What a survey measured: its declared gaps, and those that are found in what is left. */
final class Coverage {
    private final Survey survey;
    private final FlowCounts trusted;
    private final List<Gap> gaps;
    private final Mask declared;
    private Observations observations;

    Coverage(Survey survey, boolean detect, Workers workers) {
        this.survey = survey;
        trusted = survey.counts().minus(survey.countsInsideGaps());
        gaps = new ArrayList<>(survey.gaps());
        observations = withGapsSoFar();
        declared = observations.mask();
        if (detect) {
            add(new GapFinder(observations, survey.countsStaying()).network(survey.activity()));
            add(new GapFinder(observations, survey.countsStaying()).zones(workers));
        }
        if (survey.kind().equals("traces")) {
            observations = new Observations(trusted, BridgedSilences.mask(observations), survey.axis());
        }
    }

    private void add(List<Gap> found) {
        if (gaps.addAll(found)) {
            observations = withGapsSoFar();
        }
    }

    private Observations withGapsSoFar() {
        return new Observations(
                trusted, Mask.of(trusted, gaps, survey.axis(), survey.absentIsMissing()), survey.axis());
    }

    List<Gap> gaps() {
        return Collections.unmodifiableList(gaps);
    }

    /** The mask of the declared gaps and the blank counts alone. */
    Mask declared() {
        return declared;
    }

    /** The counts outside the declared gaps, in the same entries as the survey's, and the mask of all gaps. */
    Observations observations() {
        return observations;
    }
}
