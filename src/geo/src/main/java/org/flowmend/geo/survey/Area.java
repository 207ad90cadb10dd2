package org.flowmend.geo.survey;

import java.util.List;
import org.flowmend.core.urban.UrbanFeatures;
import org.flowmend.geo.zones.Zones;

/**
 * Zones without movements.
 *
 * @param urbanFeatures one for each zone; empty without POIs
 */
public record Area(Zones zones, List<UrbanFeatures> urbanFeatures, List<String> recognised, List<String> warnings) {}
