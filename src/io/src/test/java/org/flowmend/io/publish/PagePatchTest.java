package org.flowmend.io.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PagePatchTest {
    @TempDir
    Path folder;

    @Test
    void pagesThatHaveMovedAreNotSentAndAnotherBaseIsNoticed() throws IOException {
        byte[] pages = new byte[20 * 16_384];
        new Random(1).nextBytes(pages);
        Path old = Files.write(folder.resolve("old"), Arrays.copyOfRange(pages, 16_384, pages.length));
        pages[5 * 16_384] ^= 1;
        Path fresh = Files.write(folder.resolve("new"), pages);
        Path patch = folder.resolve("patch");

        PagePatch.write(PagePatch.digests(old), fresh, patch);
        PagePatch.apply(old, new ByteArrayInputStream(Files.readAllBytes(patch)), folder.resolve("made"));

        assertThat(folder.resolve("made")).hasBinaryContent(pages);
        assertThat(Files.size(patch)).isBetween(16_384L, 17_000L);
        assertThatThrownBy(() -> PagePatch.apply(
                        fresh, new ByteArrayInputStream(Files.readAllBytes(patch)), folder.resolve("made")))
                .hasMessageContaining("another file");
    }
}
