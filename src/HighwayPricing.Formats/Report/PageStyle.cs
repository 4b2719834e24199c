namespace HighwayPricing.Formats.Report;

/// <summary>The report's style sheet. On a narrow screen, a table's names take a line of their own, so that none has to break.</summary>
internal static class PageStyle
{
    public const string Css = """
        *{box-sizing:border-box;print-color-adjust:exact;-webkit-print-color-adjust:exact}
        body{font:14px/1.5 system-ui,"Segoe UI",Helvetica,Arial,sans-serif;color:#1c2733;background:#fff;max-width:960px;margin:0 auto;padding:32px;overflow-wrap:break-word}
        h1{font-size:28px;line-height:1.2;margin:0 0 10px;break-after:avoid}a{color:#17609c}
        h2{font-size:18px;margin:28px 0 6px;padding-top:12px;border-top:1px solid #d5dce3;break-after:avoid}
        h3{font-size:14px;margin:18px 0 2px;break-after:avoid}
        p{margin:0 0 10px}h2+p,h3+p{break-after:avoid}.lead{font-size:16px}.note,small{color:#566573;font-size:12px}
        .n,p b,dd b{white-space:nowrap}
        .kind{color:#17609c;font-size:12px;font-weight:600;letter-spacing:.08em;text-transform:uppercase;margin:0}
        .kind.next{margin-top:56px;padding-top:24px;border-top:4px solid #17609c;break-before:page}
        .cards{display:flex;flex-wrap:wrap;gap:8px;margin:14px 0;break-inside:avoid}
        .cards div{flex:1 1 110px;min-width:min-content;background:#f0f4f8;border-radius:6px;padding:8px 14px}
        .cards b{display:block;font-size:20px;white-space:nowrap}.cards small{display:block}
        dl{display:grid;grid-template-columns:auto minmax(0,1fr);gap:3px 14px;margin:14px 0;padding:2px 0 2px 14px;border-left:3px solid #9aa8b5;font-size:13px;break-inside:avoid}
        dt{font-weight:600}dd{margin:0}.warning{background:#fdf3e3;border-left:3px solid #c9700f;padding:6px 12px}
        table{border-collapse:collapse;width:100%;font-variant-numeric:tabular-nums}tr{break-inside:avoid}
        th,td{padding:3px 8px;text-align:right;white-space:nowrap}
        thead th{font-size:12px;line-height:1.25;color:#566573;border-bottom:1px solid #9aa8b5;vertical-align:bottom;white-space:normal}
        tbody tr:nth-child(even){background:#f6f8fa}.name{text-align:left;white-space:normal}
        .scroll{overflow-x:auto;margin-bottom:14px}.short{break-inside:avoid}
        .trips th:not(.name){width:12%}.options td{vertical-align:top}.options td:not(.name) small{display:block;line-height:1.2}.options .base{font-weight:600}
        .options th.name{width:41%}.short:has(.options){break-inside:auto}
        .road td{padding:0 8px;height:26px}.road .track{position:relative;padding:0;width:var(--lanes);min-width:var(--lanes)}
        .track svg{position:absolute;inset:0;width:100%;height:100%}
        .track path{fill:none;stroke:#34495e;stroke-width:3;vector-effect:non-scaling-stroke}
        .track i{position:absolute;top:50%;width:12px;height:12px;margin:-6px;border:3px solid #34495e;border-radius:50%;background:#fff}
        .bar{width:12%}.bar i{display:block;height:10px;border-radius:2px;background:#17609c}.bar.second i{background:#7f93a6}
        .bands .bar{width:55%}.bands .name{white-space:nowrap}.bands i{height:14px}.bands .up i{background:#c9700f}.bands .level i{background:#7f93a6}
        .fares{font-size:11px;line-height:1.25;width:auto}.fares td,.fares th{padding:2px 5px}.fares td small{display:block;font-size:9px}
        .fares tbody th{font-weight:400;position:sticky;left:0;background:#fff}.fares tbody tr{background:none!important;border-bottom:1px solid #e6ebf0}
        .fares thead span{writing-mode:vertical-rl;rotate:180deg;text-align:left;font-size:11px;font-weight:400;color:#1c2733}
        .fares .up,mark.up{background:#fbe6cb}.fares .down,mark.down{background:#d9e9f7}mark{color:inherit;padding:0 3px}
        summary{cursor:pointer;color:#17609c;margin-bottom:8px}
        figure{margin:0 0 14px;padding-top:6px;break-inside:avoid}figcaption{color:#566573;font-size:12px}
        .chart{display:block;overflow:visible;width:calc(100% - 92px);height:300px;margin:30px 24px 48px 68px;font-size:11px}
        .chart svg{overflow:visible}.chart text{fill:#566573}.chart line{stroke:#e1e7ed}.chart .axis{font-weight:600;font-size:12px}
        .chart polyline{fill:none;stroke-width:2;vector-effect:non-scaling-stroke;stroke:currentColor}
        .chart circle{fill:currentColor;stroke:#fff}.chart .label{fill:currentColor;font-weight:700;font-size:13px;paint-order:stroke;stroke:#fff;stroke-width:3}
        .uniform{color:#b5620a}.uniform polyline{stroke-dasharray:6 4}.chart .uniform text{fill:currentColor}.option{color:#17609c}.today{color:#1c2733}
        .chart .today circle{fill:none;stroke:currentColor;stroke-width:2.5}.options .name small{display:inline-block;line-height:1.3}
        figcaption b{font-size:14px}figcaption span{display:inline-block;margin-right:14px}
        @media screen and (max-width:720px){
        body{padding:16px}h1{font-size:23px}.lead{font-size:15px}table{font-size:12px}th,td,.road td{padding-left:4px;padding-right:4px}thead th{font-size:11px}
        .stack,.stack thead,.stack tbody{display:block}.stack tr{display:flex;flex-wrap:wrap;position:relative;padding-left:var(--lanes,0)}
        .stack thead tr{align-items:flex-end;border-bottom:1px solid #9aa8b5}.stack thead th{border:0}.stack thead .name,.stack thead .track{display:none}
        .stack td,.stack th:not(.name){flex:1 1 0;height:auto}.stack td.name{flex:0 0 100%;padding-bottom:0;font-weight:600}.stack .name small{font-weight:400}
        .stack td.track{position:absolute;inset:0 auto 0 0}.stack.road td.name{padding-top:3px}.road .bar{display:none}
        .fares tbody th{position:static}.cards:has(div:nth-child(4):last-child) div{flex-basis:45%}}
        @page{margin:14mm}
        @media print{body{padding:0;font-size:11px}.lead{font-size:13px}dl,thead th,.note,small,figcaption{font-size:10px}h1{font-size:22px}h2{font-size:15px;margin-top:18px}
        th,td,.road td{padding-left:5px;padding-right:5px}.road td{height:20px}.cards b{font-size:16px}.chart{height:260px}.scroll{overflow:visible}a{color:inherit;text-decoration:none}
        .kind.next{margin:0;padding:0;border:0}.fares{font-size:9px}.fares td small{font-size:8px}.fares td,.fares th{padding:1px 4px}.fares thead span{font-size:9px}
        .fares tbody th{position:static}.options td{padding-top:1px;padding-bottom:1px;line-height:1.3}details[open] summary{display:none}}
        """;
}
