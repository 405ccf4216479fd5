package dev.drawdown.lambda;

import io.micronaut.context.ApplicationContext;
import io.micronaut.context.ApplicationContextBuilder;
import io.micronaut.context.DefaultApplicationContext;
import io.micronaut.context.DefaultApplicationContextBuilder;
import io.micronaut.core.io.service.MicronautMetaServiceLoaderUtils;
import io.micronaut.inject.BeanDefinitionReference;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** The beans that an instance knows of. At start-up Micronaut loads each one's definition and class, whether or not it is ever built. */
public enum Beans {
    ALL,
    WITHOUT_SIGN_IN;

    private static final List<String> SIGN_IN = List.of("sessions", "auth", "oauth", "teams", "hosted");

    ApplicationContextBuilder builder() {
        return this == ALL ? ApplicationContext.builder() : new Builder();
    }

    private static final class Builder extends DefaultApplicationContextBuilder {
        @Override
        protected ApplicationContext newApplicationContext() {
            return new WithoutSignIn(this);
        }
    }

    /** Micronaut's own filters look at a definition, and so only after loading it. This one goes by the name. */
    @SuppressWarnings("rawtypes") // The overridden method has them.
    private static final class WithoutSignIn extends DefaultApplicationContext {
        private final List<BeanDefinitionReference> references = new ArrayList<>();

        WithoutSignIn(Builder builder) {
            super(builder);
        }

        @Override
        protected List<BeanDefinitionReference> resolveBeanDefinitionReferences() {
            if (references.isEmpty()) {
                for (String name : names()) {
                    if (!isOfSignIn(name)) {
                        add(name);
                    }
                }
            }
            return references;
        }

        private Iterable<String> names() {
            try {
                return MicronautMetaServiceLoaderUtils.findMicronautMetaServiceEntries(
                        getClassLoader(), BeanDefinitionReference.class.getName());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private static boolean isOfSignIn(String name) {
            String[] parts = name.split("\\.", 4);
            return name.startsWith("dev.drawdown.") && SIGN_IN.contains(parts[2]);
        }

        private void add(String name) {
            try {
                BeanDefinitionReference<?> reference = Class.forName(name, false, getClassLoader())
                        .asSubclass(BeanDefinitionReference.class)
                        .getConstructor()
                        .newInstance();
                if (reference.isPresent()) {
                    references.add(reference);
                }
            } catch (ReflectiveOperationException | NoClassDefFoundError e) {
                // Some of Micronaut's own beans are for libraries that are not here.
                if (!name.startsWith("io.micronaut.")) {
                    throw new LinkageError(name + " could not be loaded", e);
                }
            }
        }
    }
}
