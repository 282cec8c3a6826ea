package org.petrifmu.cosim.fmu;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.cosim.master.ModelInstance;
import org.petrifmu.cosim.process.Supervision;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.export.Platform;
import org.petrifmu.export.SourceFmu;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.system.FmiInterface;
import org.petrifmu.io.file.TemporaryFolder;
import org.petrifmu.io.file.Unpacker;
import org.petrifmu.io.log.Log;
import org.petrifmu.io.text.InputFiles;

/** An FMI 2 or FMI 3 FMU, unpacked and loaded once for all its instances. */
public final class FmuModel implements Model {
    private static final String DESCRIPTION = "modelDescription.xml";

    private final TemporaryFolder temporary;
    private final ModelDescription description;

    private final Path resources;
    private final BinaryPool binaries;
    private final Location source;
    private final boolean foreign;
    private final FmuInstances instances;

    /** Those of this model and of its variants, which are closed together. */
    private final List<FmuInstances> variants;

    private final Path file;
    private final FmuSettings settings;
    private final List<Port> ports;
    private final Runnable release;

    private FmuModel(Path file, Location source, @Nullable FmiInterface wanted, TemporaryFolder temporary)
            throws IOException {
        this.file = file;
        settings = FmuSettings.DEFAULTS;
        this.temporary = temporary;
        this.source = source;
        foreign = FmuOrigin.isForeign(file);
        if (foreign) {
            Supervision.current().admitForeignCode();
        }
        Path given = Files.isDirectory(file)
                ? file.toAbsolutePath()
                : unpack(file, source, temporary.path().resolve("fmu"));
        requireDescription(given, source);
        description = DescriptionReader.read(given.resolve(DESCRIPTION), source, wanted);
        Path folder = needsCompiling(given) ? compile(given, source) : given;
        ports = description.ports();
        Path library = findLibrary(folder, description, source);
        resources = folder.resolve("resources");
        BinaryPool code = new BinaryPool(folder, library, description, source, temporary.path());
        binaries = code;
        List<FmuInstances> all = new CopyOnWriteArrayList<>();
        variants = all;
        instances = newInstances();
        release = () -> {
            all.forEach(FmuInstances::close);
            code.close();
            temporary.close();
        };
    }

    private FmuInstances newInstances() {
        FmuHost.Launch launch =
                new FmuHost.Launch(Objects.requireNonNull(resources.getParent()), source, fmiInterface(), settings);
        FmuInstances made = new FmuInstances(this, binaries, launch, foreign);
        variants.add(made);
        return made;
    }

    private FmuModel(FmuModel other, FmuSettings settings, Runnable release) {
        temporary = other.temporary;
        description = other.description;

        resources = other.resources;
        binaries = other.binaries;
        source = other.source;
        foreign = other.foreign;
        variants = other.variants;
        file = other.file;
        this.settings = settings;
        ports = settings.ports(description);
        this.release = release;
        instances = settings.equals(other.settings) ? other.instances : newInstances();
    }

    /** Takes an archive, or a folder that holds one unpacked. One with sources and no binary for this machine is compiled. */
    public static FmuModel load(Path file) {
        return load(file, Location.of(file.toString()));
    }

    /** With the name that messages give the file. */
    public static FmuModel load(Path file, Location source) {
        return load(file, source, null);
    }

    /** Null as the interface takes co-simulation where the FMU offers it. */
    public static FmuModel load(Path file, Location source, @Nullable FmiInterface wanted) {
        InputFiles.opened(file);
        TemporaryFolder temporary = TemporaryFolder.create();
        try {
            return new FmuModel(file, source, wanted, temporary);
        } catch (IOException e) {
            temporary.close();
            throw new BadInputException(Code.FILE_ACCESS, source, "", "cannot be read: " + e.getMessage());
        } catch (RuntimeException | Error e) {
            temporary.close();
            throw e;
        }
    }

    private static Path unpack(Path archive, Location source, Path folder) {
        Unpacker.unpack(archive, source, folder);
        return folder;
    }

    /** Returns a folder that has a binary too. The compiler's warnings are for those who work on the sources, in a folder. */
    private Path compile(Path folder, Location source) throws IOException {
        Path archive = temporary.path().resolve("built.fmu");
        Log.info("compiling {}", file);
        try {
            String warnings = SourceFmu.build(folder, source.toString(), archive);
            if (!warnings.isEmpty() && Files.isDirectory(file)) {
                Log.warn("{}: {}", file, warnings);
            }
        } catch (BadInputException e) {
            throw Files.isDirectory(file)
                    ? e
                    : noBinary(
                            folder, description, source, ". Its sources cannot be compiled either: " + e.getMessage());
        }
        return unpack(archive, source, temporary.path().resolve("built"));
    }

    /** Whether an unpacked FMU has sources, and no binary for this machine. */
    public static boolean needsCompiling(Path folder) {
        Platform host = Platform.host();
        return Files.isDirectory(folder.resolve("sources"))
                && Stream.of(host.fmi2Folder(), host.toString())
                        .flatMap(name -> Stream.ofNullable(folder.resolve("binaries")
                                .resolve(name)
                                .toFile()
                                .list()))
                        .flatMap(Stream::of)
                        .noneMatch(name -> name.endsWith(host.libraryName("")));
    }

    private static void requireDescription(Path folder, Location source) {
        if (!Files.isRegularFile(folder.resolve(DESCRIPTION))) {
            throw new BadInputException(Code.SYNTAX, source, "", "is no FMU: it has no " + DESCRIPTION + " at its top");
        }
    }

    private static Path findLibrary(Path folder, ModelDescription description, Location source) throws IOException {
        Platform host = Platform.host();
        String identifier = description.identifier();

        Path binaries = folder.resolve("binaries");
        for (String name : List.of(host.fmi2Folder(), host.toString())) {
            Path library = binaries.resolve(name).resolve(host.libraryName(identifier));
            if (Files.isRegularFile(library)) {
                return library;
            }
        }
        throw noBinary(folder, description, source, "");
    }

    private static BadInputException noBinary(Path folder, ModelDescription description, Location source, String more)
            throws IOException {
        Platform host = Platform.host();
        String identifier = description.identifier();
        String wanted = description.version() == 2 ? host.fmi2Folder() : host.toString();
        Path binaries = folder.resolve("binaries");
        List<String> present = List.of();
        if (Files.isDirectory(binaries)) {
            try (Stream<Path> platforms = Files.list(binaries)) {
                present = platforms
                        .filter(Files::isDirectory)
                        .map(platform -> String.valueOf(platform.getFileName()))
                        .sorted()
                        .toList();
            }
        }
        String has = present.isEmpty() ? "it has none at all" : "it has binaries for " + String.join(", ", present);
        return new BadInputException(
                Code.COMPONENT,
                source,
                "",
                "has no binary for this platform (binaries/" + wanted + "/" + host.libraryName(identifier) + "); " + has
                        + ". Export it for " + wanted + more);
    }

    @Override
    public List<Port> ports() {
        return ports;
    }

    /** The kind that the model description gives a port, which the {@link FmuSettings} may have changed. */
    public Port.Kind declaredKind(int port) {
        return description.ports().get(port).kind();
    }

    @Override
    public int basePort(int port) {
        return description.aliases().getOrDefault(port, port);
    }

    public FmiInterface fmiInterface() {
        return description.fmiInterface();
    }

    /** The tool that must be installed for the FMU to run, if it says that it needs one. */
    public Optional<String> executionTool() {
        return Optional.of(description.executionTool()).filter(tool -> !tool.isEmpty());
    }

    public DefaultExperiment defaultExperiment() {
        return description.experiment();
    }

    public FmuSettings settings() {
        return settings;
    }

    /** What the FMU is told, or NaN. Some for Model Exchange warn of any tolerance, so these are told only the system's. */
    double tolerance() {
        return Double.isNaN(settings.tolerance()) && fmiInterface() == FmiInterface.CO_SIMULATION
                ? description.experiment().tolerance()
                : settings.tolerance();
    }

    /** FMI 2 promises only the outputs during initialization, so a local variable is read then only if an input needs it. */
    boolean isReadInInitialization(int port) {
        return declaredKind(port) == Port.Kind.OUTPUT || settings.sources().contains(port);
    }

    @Override
    public Set<String> textVariables() {
        return description.texts().keySet();
    }

    @Override
    public boolean canSaveState() {
        return description.capabilities().saveState() && !instances.forgetsState();
    }

    @Override
    public boolean canVaryStep() {
        return description.capabilities().varyStep();
    }

    @Override
    public boolean allowsNan() {
        return settings.isolation().allowsNan();
    }

    /** An FMU with Event Mode counts too: it may announce events, and answer new inputs at once. */
    @Override
    public boolean mightReturnEarly() {
        return settings.earlyReturn()
                && (description.capabilities().returnEarly()
                        || description.capabilities().eventMode());
    }

    /** The same FMU, run in another way. Close it in place of this one. */
    public FmuModel with(FmuSettings others) {
        return new FmuModel(this, others, release);
    }

    /** The same FMU for a borrower: closing it only tells the owner. */
    public FmuModel lent(Runnable giveBack) {
        return new FmuModel(this, settings, giveBack);
    }

    /** The archive or folder that it was loaded from. */
    public Path file() {
        return file;
    }

    /** 2 or 3. */
    public int version() {
        return description.version();
    }

    /** The type of a port as the model description names it, such as {@code Real} or {@code UInt8}. */
    public String typeName(int port) {
        return description.variables().get(port).type().tag;
    }

    public boolean isArrayElement(int port) {
        return description.variables().get(port).array();
    }

    /** The inputs and outputs that no signal can carry. */
    public List<String> leftOut() {
        return description.leftOut();
    }

    ModelDescription description() {
        return description;
    }

    Path resources() {
        return resources;
    }

    @Override
    public ModelInstance instantiate(String name, Consumer<String> warnings) {
        return instances.instantiate(name, warnings, false);
    }

    @Override
    public ModelInstance instantiateWithEarlyReturn(String name, Consumer<String> warnings) {
        return instances.instantiate(name, warnings, true);
    }

    /** Loads the binary for the component of this name, so that what is wrong with it is known before a run. */
    public void loadBinary(String component) {
        instances.tryLoading(component);
    }

    FmuInstances instances() {
        return instances;
    }

    ModelInstance instantiateOn(Binary code, String name, FmuLog log, boolean leads, Runnable afterClose) {
        FmuInstance instance = description.version() == 2
                ? new Fmi2Instance(name, this, code, log, afterClose)
                : new Fmi3Instance(name, this, code, log, leads, afterClose);
        ModelInstance stepping = description.fmiInterface() == FmiInterface.MODEL_EXCHANGE
                ? new ExchangeInstance(instance, this)
                : instance;
        double unit = description.startup().timeUnit();
        return unit == 1 ? stepping : new ScaledTimeInstance(stepping, unit);
    }

    @Override
    public void close() {
        release.run();
    }
}
