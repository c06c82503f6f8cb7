/**
 * Sign compensation for MIMO systems. Nothing here or below is null unless it is so annotated. The
 * default reaches a package only if each one above it has a package-info.
 */
@DefaultQualifier(value = NonNull.class, locations = TypeUseLocation.UPPER_BOUND)
package signcomp;

import org.checkerframework.checker.nullness.qual.NonNull;
import org.checkerframework.framework.qual.DefaultQualifier;
import org.checkerframework.framework.qual.TypeUseLocation;
