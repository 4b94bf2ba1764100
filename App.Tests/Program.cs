using TwoFactorBlazor.Tests.Support.Nodes;
using Xunit.Runner.InProc.SystemConsole;

// The tests start this program a second time, as another node of their sites.
return args is [NodeHost.Flag] ? await new NodeHost().ServeAsync() : await ConsoleRunner.Run(args);
