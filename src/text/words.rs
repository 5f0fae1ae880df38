//! The words that a project's pages and its site add to the author's, in the project's language.

use super::language::Language;

/// The languages of the table, in the order of its columns.
const TAGS: [&str; 11] =
    ["en", "de", "es", "fr", "it", "ja", "ko", "pt-br", "ru", "zh-cn", "zh-tw"];

/// A Russian month changes its ending after a day.
const RUSSIAN_MONTHS_AFTER_DAY: &str =
    "января февраля марта апреля мая июня июля августа сентября октября ноября декабря";

/// The words of one language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Words(usize);

impl Words {
    pub const ENGLISH: Self = Words(0);

    /// The words for a tag such as `de` or `pt_BR`, or else the English ones.
    pub fn of(language: &str) -> Self {
        let language = language.to_ascii_lowercase();
        let mut subtags = language.split(['-', '_']);
        let tag = match subtags.next().unwrap_or_default() {
            "pt" => "pt-br",
            "zh" if subtags.any(|it| matches!(it, "tw" | "hk" | "mo" | "hant")) => "zh-tw",
            "zh" => "zh-cn",
            primary => primary,
        };
        TAGS.iter().position(|it| *it == tag).map_or(Self::ENGLISH, Words)
    }

    /// The language with the labels of admonitions for a project in `language`. It has them for
    /// `pt` and `zh` too, of which [`Language`] knows only regional forms.
    pub fn language(language: &str) -> Language {
        match (Language::new(language), Self::of(language)) {
            (None, words) if words != Self::ENGLISH => Language::new(TAGS[words.0]),
            _ => Language::with_tag(language),
        }
        .unwrap_or_default()
    }

    pub fn get(self, word: Word) -> &'static str {
        TABLE[word as usize][self.0]
    }

    /// [`Word::Months`] as they are in a whole date.
    pub fn months_after_day(self) -> &'static str {
        if TAGS[self.0] == "ru" { RUSSIAN_MONTHS_AFTER_DAY } else { self.get(Word::Months) }
    }
}

macro_rules! words {
    ($($word:ident: $($text:literal)*;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Word {
            $($word,)*
        }

        static TABLE: &[[&str; TAGS.len()]] = &[$([$($text,)*],)*];
    };
}

words! {
    // Numbers. `%s` stands for the number.
    Figure: "Fig. %s" "Abb. %s" "Figura %s" "Fig. %s" "Fig. %s" "図 %s" "그림 %s" "Figura %s"
        "Рис. %s" "图 %s" "圖 %s";
    Table: "Table %s" "Tab. %s" "Tabla %s" "Tableau %s" "Tabella %s" "表 %s" "표 %s" "Tabela %s"
        "Таблица %s" "表 %s" "表 %s";
    Listing: "Listing %s" "Quelltext %s" "Listado %s" "Code %s" "Listato %s" "リスト %s" "코드 %s"
        "Listagem %s" "Листинг %s" "代码 %s" "程式碼 %s";
    Section: "Section %s" "Abschnitt %s" "Sección %s" "Section %s" "Sezione %s" "%s 節" "%s절"
        "Seção %s" "Раздел %s" "第 %s 节" "第 %s 節";

    // Changes. `%s` stands for the version.
    Added: "Added in version %s" "Neu in Version %s" "Añadido en la versión %s"
        "Ajouté dans la version %s" "Aggiunto nella versione %s" "バージョン %s で追加"
        "버전 %s에서 추가됨" "Adicionado na versão %s" "Добавлено в версии %s" "%s 版新增"
        "%s 版新增";
    Changed: "Changed in version %s" "Geändert in Version %s" "Modificado en la versión %s"
        "Modifié dans la version %s" "Modificato nella versione %s" "バージョン %s で変更"
        "버전 %s에서 변경됨" "Alterado na versão %s" "Изменено в версии %s" "%s 版更改" "%s 版變更";
    Deprecated: "Deprecated since version %s" "Veraltet seit Version %s"
        "Obsoleto desde la versión %s" "Obsolète depuis la version %s" "Deprecato dalla versione %s"
        "バージョン %s から非推奨" "버전 %s부터 사용을 권장하지 않음" "Obsoleto desde a versão %s"
        "Устарело с версии %s" "自 %s 版起弃用" "自 %s 版起棄用";
    Removed: "Removed in version %s" "Entfernt in Version %s" "Eliminado en la versión %s"
        "Supprimé dans la version %s" "Rimosso nella versione %s" "バージョン %s で削除"
        "버전 %s에서 제거됨" "Removido na versão %s" "Удалено в версии %s" "%s 版移除" "%s 版移除";

    // Admonitions and fields.
    SeeAlso: "See also" "Siehe auch" "Véase también" "Voir aussi" "Vedi anche" "関連項目"
        "함께 보기" "Veja também" "См. также" "另请参阅" "另請參閱";
    Todo: "Todo" "Zu erledigen" "Pendiente" "À faire" "Da fare" "未対応" "할 일" "A fazer" "Сделать"
        "待办" "待辦";
    Changelog: "Changelog" "Änderungen" "Cambios" "Modifications" "Modifiche" "変更履歴" "변경 내역"
        "Alterações" "История изменений" "变更记录" "變更記錄";
    Parameters: "Parameters" "Parameter" "Parámetros" "Paramètres" "Parametri" "引数" "매개변수"
        "Parâmetros" "Параметры" "参数" "參數";
    KeywordArguments: "Keyword Arguments" "Schlüsselwortargumente" "Argumentos con nombre"
        "Arguments nommés" "Argomenti con nome" "キーワード引数" "키워드 인자" "Argumentos nomeados"
        "Именованные аргументы" "关键字参数" "關鍵字引數";
    Variables: "Variables" "Variablen" "Variables" "Variables" "Variabili" "変数" "변수" "Variáveis"
        "Переменные" "变量" "變數";
    Returns: "Returns" "Rückgabe" "Devuelve" "Renvoie" "Restituisce" "戻り値" "반환값" "Retorna"
        "Возвращает" "返回" "回傳";
    ReturnType: "Return type" "Rückgabetyp" "Tipo devuelto" "Type renvoyé" "Tipo restituito"
        "戻り値の型" "반환형" "Tipo de retorno" "Тип результата" "返回类型" "回傳型別";
    Raises: "Raises" "Löst aus" "Lanza" "Lève" "Solleva" "例外" "예외" "Levanta" "Исключения" "引发"
        "引發";

    // The site.
    Index: "Index" "Stichwortverzeichnis" "Índice" "Index" "Indice" "索引" "색인" "Índice"
        "Указатель" "索引" "索引";
    ModuleIndex: "Module index" "Modulverzeichnis" "Índice de módulos" "Index des modules"
        "Indice dei moduli" "モジュール索引" "모듈 색인" "Índice de módulos" "Указатель модулей"
        "模块索引" "模組索引";
    Symbols: "Symbols" "Zeichen" "Símbolos" "Symboles" "Simboli" "記号" "기호" "Símbolos" "Символы"
        "符号" "符號";
    NoEntries: "There are no entries." "Es gibt keine Einträge." "No hay entradas."
        "Il n’y a aucune entrée." "Non ci sono voci." "項目はありません。" "항목이 없습니다."
        "Não há entradas." "Записей нет." "没有条目。" "沒有項目。";
    DeprecatedModule: "Deprecated." "Veraltet." "Obsoleto." "Obsolète." "Deprecato." "非推奨。"
        "권장하지 않음." "Obsoleto." "Устарел." "已弃用。" "已棄用。";
    Pages: "Pages" "Seiten" "Páginas" "Pages" "Pagine" "ページ一覧" "페이지 목록" "Páginas"
        "Страницы" "页面" "頁面";
    MorePages: "More pages" "Weitere Seiten" "Más páginas" "Autres pages" "Altre pagine"
        "その他のページ" "다른 페이지" "Mais páginas" "Другие страницы" "更多页面" "更多頁面";
    OnThisPage: "On this page" "Auf dieser Seite" "En esta página" "Sur cette page"
        "In questa pagina" "このページの内容" "이 페이지의 내용" "Nesta página" "На этой странице"
        "本页内容" "本頁內容";
    Above: "Above this page" "Übergeordnete Seiten" "Páginas superiores" "Pages parentes"
        "Pagine superiori" "上位のページ" "상위 페이지" "Páginas superiores" "Разделы выше"
        "上级页面" "上層頁面";
    Steps: "Previous and next page" "Vorige und nächste Seite" "Página anterior y siguiente"
        "Pages précédente et suivante" "Pagina precedente e successiva" "前後のページ"
        "이전 및 다음 페이지" "Página anterior e seguinte" "Соседние страницы" "上一页和下一页"
        "上一頁和下一頁";
    Previous: "Previous" "Zurück" "Anterior" "Précédent" "Precedente" "前へ" "이전" "Anterior"
        "Назад" "上一页" "上一頁";
    Next: "Next" "Weiter" "Siguiente" "Suivant" "Successivo" "次へ" "다음" "Próxima" "Далее"
        "下一页" "下一頁";
    Skip: "Skip to the content" "Zum Inhalt springen" "Saltar al contenido" "Aller au contenu"
        "Vai al contenuto" "本文へ移動" "본문으로 건너뛰기" "Ir para o conteúdo"
        "Перейти к содержанию" "跳到正文" "跳至內文";
    Scheme: "Switch between light and dark" "Zwischen hell und dunkel wechseln"
        "Cambiar entre claro y oscuro" "Basculer entre clair et sombre" "Alterna chiaro e scuro"
        "ライトとダークを切り替え" "밝은 화면과 어두운 화면 전환" "Alternar entre claro e escuro"
        "Светлая или тёмная тема" "切换浅色与深色" "切換淺色與深色";
    LinkToHere: "Link to here" "Link zu dieser Stelle" "Enlace a este punto" "Lien vers cet endroit"
        "Link a questo punto" "ここへのリンク" "이곳의 링크" "Link para este ponto"
        "Ссылка на это место" "链接到此处" "連結至此處";
    Edit: "Edit this page" "Diese Seite bearbeiten" "Editar esta página" "Modifier cette page"
        "Modifica questa pagina" "このページを編集" "이 페이지 편집" "Editar esta página"
        "Редактировать страницу" "编辑此页" "編輯此頁";
    Copy: "Copy" "Kopieren" "Copiar" "Copier" "Copia" "コピー" "복사" "Copiar" "Копировать" "复制"
        "複製";
    Copied: "Copied" "Kopiert" "Copiado" "Copié" "Copiato" "コピーしました" "복사됨" "Copiado"
        "Скопировано" "已复制" "已複製";
    Marked: "Marked text is shown as it was typed, since its markup is unknown or has a mistake."
        "Markierter Text steht wie eingegeben da, weil seine Auszeichnung unbekannt oder fehlerhaft ist."
        "El texto marcado aparece tal como se escribió, pues su marcado es desconocido o erróneo."
        "Le texte marqué apparaît tel qu’il a été saisi, car son balisage est inconnu ou erroné."
        "Il testo segnato appare com’è stato scritto, perché il suo markup è sconosciuto o errato."
        "印の付いた箇所は、マークアップが不明か誤っているため、入力のまま表示しています。"
        "표시된 부분은 마크업을 알 수 없거나 잘못되어 입력한 그대로 보여 줍니다."
        "O texto marcado aparece como foi escrito, pois sua marcação é desconhecida ou tem um erro."
        "Отмеченный текст показан как набран: его разметка неизвестна или ошибочна."
        "带记号的文字按原样显示，因为其标记未知或有误。"
        "帶記號的文字按原樣顯示，因為其標記未知或有誤。";
    SourceCode: "Source code" "Quelltext" "Código fuente" "Code source" "Codice sorgente"
        "ソースコード" "소스 코드" "Código-fonte" "Исходный код" "源代码" "原始碼";
    Source: "[source]" "[Quelltext]" "[fuente]" "[source]" "[sorgente]" "[ソース]" "[소스]"
        "[fonte]" "[исходный код]" "[源代码]" "[原始碼]";
    Docs: "[docs]" "[Doku]" "[docs]" "[doc]" "[doc]" "[説明]" "[문서]" "[docs]" "[описание]"
        "[文档]" "[文件]";
    NotFound: "Page not found" "Seite nicht gefunden" "Página no encontrada" "Page introuvable"
        "Pagina non trovata" "ページが見つかりません" "페이지를 찾을 수 없습니다"
        "Página não encontrada" "Страница не найдена" "找不到页面" "找不到頁面";
    NotFoundAdvice:
        "There is no page at this address. The search may find what you are looking for."
        "Unter dieser Adresse gibt es keine Seite. Vielleicht hilft die Suche weiter."
        "No hay ninguna página en esta dirección. Pruebe con la búsqueda."
        "Aucune page ne se trouve à cette adresse. Essayez la recherche."
        "Non c’è nessuna pagina a questo indirizzo. Prova con la ricerca."
        "このアドレスにページはありません。検索をお試しください。"
        "이 주소에는 페이지가 없습니다. 검색을 이용해 보세요."
        "Não há nenhuma página neste endereço. Experimente a busca."
        "По этому адресу нет страницы. Попробуйте поиск." "此地址没有页面，请试试搜索。"
        "此網址沒有頁面，請試試搜尋。";

    // The search. `%s` stands for the query, and `%d` for a count.
    Search: "Search" "Suche" "Buscar" "Recherche" "Cerca" "検索" "검색" "Busca" "Поиск" "搜索"
        "搜尋";
    SearchPrompt: "Type what to look for in the box above." "Geben Sie oben einen Suchbegriff ein."
        "Escriba arriba lo que busca." "Saisissez ci-dessus ce que vous cherchez."
        "Scrivi qui sopra che cosa cerchi." "上の欄に検索語を入力してください。"
        "위 입력란에 검색어를 입력하세요." "Digite acima o que procura."
        "Введите запрос в поле выше." "请在上方输入要查找的内容。" "請在上方輸入要尋找的內容。";
    NeedsScripts: "The search needs JavaScript." "Die Suche braucht JavaScript."
        "La búsqueda necesita JavaScript." "La recherche nécessite JavaScript."
        "La ricerca richiede JavaScript." "検索には JavaScript が必要です。"
        "검색하려면 JavaScript가 필요합니다." "A busca precisa de JavaScript."
        "Для поиска нужен JavaScript." "搜索需要 JavaScript。" "搜尋需要 JavaScript。";
    NoResults: "No results for “%s”." "Keine Treffer für „%s“." "Ningún resultado para «%s»."
        "Aucun résultat pour « %s »." "Nessun risultato per «%s»." "「%s」は見つかりませんでした。"
        "“%s”의 검색 결과가 없습니다." "Nenhum resultado para “%s”."
        "По запросу «%s» ничего не найдено." "没有“%s”的结果。" "沒有「%s」的結果。";
    OneResult: "1 result for “%s”." "1 Treffer für „%s“." "1 resultado para «%s»."
        "1 résultat pour « %s »." "1 risultato per «%s»." "「%s」の検索結果: 1 件"
        "“%s”의 검색 결과 1개" "1 resultado para “%s”." "По запросу «%s» найдено: 1."
        "“%s”有 1 个结果。" "「%s」有 1 個結果。";
    Results: "%d results for “%s”." "%d Treffer für „%s“." "%d resultados para «%s»."
        "%d résultats pour « %s »." "%d risultati per «%s»." "「%s」の検索結果: %d 件"
        "“%s”의 검색 결과 %d개" "%d resultados para “%s”." "По запросу «%s» найдено: %d."
        "“%s”有 %d 个结果。" "「%s」有 %d 個結果。";
    Within: " in " " in " " en " " dans " " in " " · " " · " " em " " · " " · " " · ";
    ShowMore: "Show more" "Mehr anzeigen" "Mostrar más" "Afficher plus" "Mostra altri" "さらに表示"
        "더 보기" "Mostrar mais" "Показать ещё" "显示更多" "顯示更多";

    // Dates: a format for `strftime`, and names with spaces between them.
    DateFormat: "%b %d, %Y" "%d.%m.%Y" "%d de %B de %Y" "%d %B %Y" "%d %B %Y" "%Y年%m月%d日"
        "%Y년 %m월 %d일" "%d de %B de %Y" "%d %B %Y г." "%Y年%m月%d日" "%Y年%m月%d日";
    Months: "January February March April May June July August September October November December"
        "Januar Februar März April Mai Juni Juli August September Oktober November Dezember"
        "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre"
        "janvier février mars avril mai juin juillet août septembre octobre novembre décembre"
        "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre"
        "1月 2月 3月 4月 5月 6月 7月 8月 9月 10月 11月 12月"
        "1월 2월 3월 4월 5월 6월 7월 8월 9월 10월 11월 12월"
        "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro"
        "январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь"
        "一月 二月 三月 四月 五月 六月 七月 八月 九月 十月 十一月 十二月"
        "1月 2月 3月 4月 5月 6月 7月 8月 9月 10月 11月 12月";
    ShortMonths: "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"
        "Jan. Feb. März Apr. Mai Juni Juli Aug. Sept. Okt. Nov. Dez."
        "ene feb mar abr may jun jul ago sept oct nov dic"
        "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc."
        "gen feb mar apr mag giu lug ago set ott nov dic"
        "1月 2月 3月 4月 5月 6月 7月 8月 9月 10月 11月 12月"
        "1월 2월 3월 4월 5월 6월 7월 8월 9월 10월 11월 12월"
        "jan. fev. mar. abr. mai. jun. jul. ago. set. out. nov. dez."
        "янв. февр. мар. апр. мая июн. июл. авг. сент. окт. нояб. дек."
        "1月 2月 3月 4月 5月 6月 7月 8月 9月 10月 11月 12月"
        "1月 2月 3月 4月 5月 6月 7月 8月 9月 10月 11月 12月";
    Weekdays: "Monday Tuesday Wednesday Thursday Friday Saturday Sunday"
        "Montag Dienstag Mittwoch Donnerstag Freitag Samstag Sonntag"
        "lunes martes miércoles jueves viernes sábado domingo"
        "lundi mardi mercredi jeudi vendredi samedi dimanche"
        "lunedì martedì mercoledì giovedì venerdì sabato domenica"
        "月曜日 火曜日 水曜日 木曜日 金曜日 土曜日 日曜日"
        "월요일 화요일 수요일 목요일 금요일 토요일 일요일"
        "segunda-feira terça-feira quarta-feira quinta-feira sexta-feira sábado domingo"
        "понедельник вторник среда четверг пятница суббота воскресенье"
        "星期一 星期二 星期三 星期四 星期五 星期六 星期日"
        "星期一 星期二 星期三 星期四 星期五 星期六 星期日";
    ShortWeekdays: "Mon Tue Wed Thu Fri Sat Sun" "Mo. Di. Mi. Do. Fr. Sa. So."
        "lun mar mié jue vie sáb dom" "lun. mar. mer. jeu. ven. sam. dim."
        "lun mar mer gio ven sab dom" "月 火 水 木 金 土 日" "월 화 수 목 금 토 일"
        "seg. ter. qua. qui. sex. sáb. dom." "пн вт ср чт пт сб вс"
        "周一 周二 周三 周四 周五 周六 周日" "週一 週二 週三 週四 週五 週六 週日";
}
