using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Devs.Experiments;
using Devs.Library;
using static Devs.Orleans.Tests.WorkerProcess;

namespace Devs.Orleans.Tests;

public class NetworkTests
{
    const int Patience = 240_000;

    static readonly X509Certificate2 Root = Issue("CN=root", issuer: null, isAuthority: true);
    static readonly X509Certificate2 Middle = Issue("CN=middle", Root, isAuthority: true);

    [Fact]
    public void An_intermediate_authority_admits_only_what_it_has_signed()
    {
        var tls = new MutualTls(Issue("CN=us", Middle), Public(Middle));
        var namesake = Issue("CN=middle", Root, isAuthority: true);

        Assert.True(tls.Admits(Issue("CN=peer", Middle)));
        Assert.False(tls.Admits(Issue("CN=peer", Root)));
        Assert.False(tls.Admits(Issue("CN=peer", namesake)));
        Assert.False(tls.Admits(Issue("CN=expired", Middle, days: -1)));
    }

    [Fact(Timeout = Patience)]
    public async Task What_a_model_warns_of_on_a_worker_is_in_the_results()
    {
        var study = new Experiment<int, Source<int>>(_ => new(1e-12, _ => 0) { Limit = 1 }) { Points = [0] };
        study.Measure("created", source => source.Created);
        var endPoint = FreeEndPoint();
        await using var worker = await study.StartWorkerAsync(new() { Listen = endPoint });

        var results = await study.RunOnClusterAsync(new() { Workers = [endPoint] });

        Assert.Contains("Source: 1 of 1 gaps were positive", Assert.Single(results.Warnings));
    }

    [Fact]
    public void An_intermediate_is_not_trusted_by_itself()
    {
        var stranger = Issue("CN=stranger", issuer: null, isAuthority: true);
        var member = Issue("CN=member", Root);
        var tls = new MutualTls(member, Public(Root)) { Intermediates = [Public(Middle), Public(stranger), member] };

        Assert.True(tls.Admits(Issue("CN=peer", Middle)));
        Assert.False(tls.Admits(Issue("CN=peer", stranger)));
        Assert.False(tls.Admits(Issue("CN=signed by no authority", member)));
    }

    [Fact(Timeout = Patience)]
    public async Task Each_end_sends_its_own_intermediate()
    {
        var other = Issue("CN=other middle", Root, isAuthority: true);
        var workers = new MutualTls(Issue("CN=worker", Middle), Public(Root)) { Intermediates = [Public(Middle)] };
        var runs = new MutualTls(Issue("CN=run", other), Public(Root)) { Intermediates = [Public(other)] };
        var endPoint = FreeEndPoint();
        await using var worker = await Study().StartWorkerAsync(new() { Listen = endPoint, Tls = workers });

        var results = await Study().RunOnClusterAsync(new() { Workers = [endPoint], Tls = runs });

        Assert.Equal(50, results[2]["created"].Mean);
    }

    [Fact(Timeout = Patience)]
    public async Task The_end_that_refuses_a_certificate_says_why()
    {
        var endPoint = FreeEndPoint();
        var refused = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        var tls = new MutualTls(Issue("CN=worker", Root), Public(Middle));
        await using var worker = await Study()
            .StartWorkerAsync(
                new()
                {
                    Listen = endPoint,
                    Tls = tls,
                    Log = line => refused.TrySetResult(line),
                }
            );

        var byRun = Assert.ThrowsAsync<ClusterException>(() => RunWith(new(Issue("CN=run", Middle), Public(Middle))));
        var byWorker = Assert.ThrowsAsync<ClusterException>(() => RunWith(new(Issue("CN=run", Root), Public(Root))));

        Assert.Contains("CN=worker is refused: its chain ends at CN=root", (await byRun).Message);
        Assert.Contains("prints why", (await byWorker).Message);
        Assert.Contains("CN=run is refused", await refused.Task);

        Task RunWith(MutualTls own) =>
            Study()
                .RunOnClusterAsync(
                    new()
                    {
                        Workers = [endPoint],
                        Tls = own,
                        Patience = TimeSpan.FromSeconds(10),
                    }
                );
    }

    [Fact(Timeout = Patience)]
    public async Task A_worker_behind_a_remapped_port_is_reached_at_its_advertised_address()
    {
        using var outer = new TcpListener(IPAddress.Loopback, 0);
        outer.Start();
        var advertised = (IPEndPoint)outer.LocalEndpoint;
        var inner = FreeEndPoint();
        _ = Forward(outer, inner);
        await using var worker = await Study().StartWorkerAsync(new() { Listen = inner, Advertise = advertised });

        var results = await Study().RunOnClusterAsync(new() { Workers = [advertised] });

        Assert.Equal(50, results[2]["created"].Mean);
        Assert.True(Precision.Relative("created", 0.01).IsMetBy(results[2]));
    }

    [Fact(Timeout = Patience)]
    public async Task Each_study_has_a_cluster_of_its_own_whose_workers_can_also_be_named()
    {
        ConcurrentQueue<string> joined = [];
        var endPoint = FreeEndPoint();
        await using var first = await Join(Study(), endPoint);
        await using var second = await Join(Study(gap: 4), FreeEndPoint());

        var results = await Study().RunOnClusterAsync(new() { Workers = [endPoint] });

        Assert.Equal(2, joined.Distinct().Count());
        Assert.Equal(50, results[2]["created"].Mean);

        Task<IAsyncDisposable> Join(Experiment<int, Source<int>> study, IPEndPoint listen)
        {
            var primary = FreeEndPoint();
            return study.StartWorkerAsync(
                new()
                {
                    Listen = listen,
                    SiloPort = primary.Port,
                    Membership = silo => silo.UseDevelopmentClustering(primary),
                    Log = joined.Enqueue,
                }
            );
        }
    }

    [Fact(Timeout = Patience)]
    public async Task A_worker_with_other_points_is_refused_by_name()
    {
        var endPoint = FreeEndPoint();
        await using var worker = await Study(gap: 4).StartWorkerAsync(new() { Listen = endPoint });

        var refusal = await Assert.ThrowsAsync<ClusterException>(() =>
            Study().RunOnClusterAsync(new() { Workers = [endPoint] })
        );

        Assert.Contains("it differs in the points", refusal.Message);
    }

    [Theory]
    [InlineData("--csv", "runs.jsonl", "--html", "page.html")]
    [InlineData("--csv", "runs.csv", "--html", "sub/../runs.jsonl")]
    [InlineData("--csv", "out", "--html", "./out")]
    [InlineData("--csv", "study.pfx", "--certificate", "study.pfx")]
    public void Outputs_that_would_overwrite_another_file_are_refused_before_the_run(
        string one,
        string first,
        string other,
        string second
    )
    {
        var folder = Directory.CreateTempSubdirectory("devs-cluster-").FullName;
        string[] command = other == "--certificate" ? ["run"] : [];

        var code = ClusterApp.Run(
            [.. command, one, Path.Combine(folder, first), other, Path.Combine(folder, second)],
            Study(file: Path.Combine(folder, "runs.jsonl"))
        );

        Assert.Equal(2, code);
        Assert.Empty(Directory.GetFileSystemEntries(folder));
        Directory.Delete(folder);
    }

    static Experiment<int, Source<int>> Study(int gap = 2, string file = null) =>
        new Experiment<int, Source<int>>(point => new(point, _ => 0))
        {
            Points = [gap],
            Until = 100,
            ResultsFile = file,
        }.Measure("created", source => source.Created);

    // Stands for a container's published port, until the listener is disposed.
    static async Task Forward(TcpListener outer, IPEndPoint inner)
    {
        while (true)
            _ = Relay(await outer.AcceptTcpClientAsync());

        async Task Relay(TcpClient caller)
        {
            using (caller)
            using (var callee = new TcpClient())
            {
                await callee.ConnectAsync(inner);
                var there = caller.GetStream().CopyToAsync(callee.GetStream());
                var back = callee.GetStream().CopyToAsync(caller.GetStream());
                await Task.WhenAny(there, back);
            }
        }
    }

    static X509Certificate2 Public(X509Certificate2 certificate) =>
        X509CertificateLoader.LoadCertificate(certificate.RawData);

    static X509Certificate2 Issue(string name, X509Certificate2 issuer, bool isAuthority = false, int days = 1)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest(name, key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(isAuthority, false, 0, critical: true));
        using var certificate = request.Create(
            issuer?.SubjectName ?? request.SubjectName,
            X509SignatureGenerator.CreateForECDsa(issuer?.GetECDsaPrivateKey() ?? key),
            DateTimeOffset.UtcNow.AddDays(-2),
            DateTimeOffset.UtcNow.AddDays(days),
            Guid.NewGuid().ToByteArray()
        );
        using var withKey = certificate.CopyWithPrivateKey(key);
        return X509CertificateLoader.LoadPkcs12(withKey.Export(X509ContentType.Pkcs12), password: null);
    }
}
